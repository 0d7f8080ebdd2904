// Which proxy a URL goes through, by curl's reading of the environment. Pure.
import ipaddr from 'ipaddr.js';
import { LitdocError } from '../base/errors.ts';

export interface ProxyServer {
  /** The variable that names it. */
  variable: string;
  url: URL;
}

type Environment = Readonly<Record<string, string | undefined>>;

/** Not HTTP_PROXY: a web server sets that from a request's "Proxy" header. */
const VARIABLES: Record<string, string[]> = {
  'http:': ['http_proxy', 'all_proxy', 'ALL_PROXY'],
  'https:': ['https_proxy', 'HTTPS_PROXY', 'all_proxy', 'ALL_PROXY'],
};
const DEFAULT_PORT = '1080';

function isInRange(address: string, range: string): boolean {
  const host = ipaddr.parse(address);
  if (ipaddr.isValid(range)) return ipaddr.parse(range).toString() === host.toString();
  if (!ipaddr.isValidCIDR(range)) return false;
  const cidr = ipaddr.parseCIDR(range);
  return cidr[0].kind() === host.kind() && host.match(cidr);
}

/** Beyond curl, an entry may have a port, brackets or a leading "*.", as other programs allow. */
function isExempt(url: URL, list: string): boolean {
  const bare = (name: string): string => name.replace(/^\*?\.|\.$|[[\]]/g, '').toLowerCase();
  const host = bare(url.hostname);
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  return list.split(/[\s,]+/).some((entry) => {
    const [, written = entry, onlyPort = port] = /^([^:]+|\[.*\]):(\d+)$/.exec(entry) ?? [];
    const name = bare(written);
    if (name === '' || onlyPort !== port) return false;
    return ipaddr.isValid(host) ? isInRange(host, name) : `.${host}`.endsWith(`.${name}`);
  });
}

/** No message quotes the value, which may hold a password. */
function parseProxy(variable: string, value: string): URL {
  const [, scheme = 'http', rest = ''] = /^(?:([a-z][\w+.-]*):\/\/)?(.*)$/is.exec(value.trim()) ?? [];
  const hint = `Set ${variable} to http://HOST:PORT or https://HOST:PORT, or unset it.`;
  if (!/^https?$/i.test(scheme))
    throw new LitdocError(`${variable} names a ${scheme} proxy, which is not supported`, hint);
  if (!URL.canParse(`${scheme}://${rest}`)) throw new LitdocError(`${variable} is not the address of a proxy`, hint);
  const url = new URL(`${scheme}://${rest}`);
  if (url.protocol === 'http:' && !url.port && !/:0*80(?:\/|$)/.test(rest)) url.port = DEFAULT_PORT;
  return url;
}

/** Undefined for a direct connection. A proxy that cannot be used is refused, never bypassed. */
export function proxyFor(url: URL, env: Environment): ProxyServer | undefined {
  const variable = VARIABLES[url.protocol]?.find((name) => env[name]);
  const exempt = env.no_proxy || env.NO_PROXY || '';
  if (!variable || exempt.trim() === '*' || isExempt(url, exempt)) return undefined;
  return { variable, url: parseProxy(variable, env[variable] as string) };
}
