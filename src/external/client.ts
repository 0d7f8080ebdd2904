// One HTTP request, through the guard and any proxy.
import { type LookupAddress, lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import { unescape as percentDecode } from 'node:querystring';
import { Agent, type Dispatcher, ProxyAgent, request } from 'undici';
import { remember } from '../base/collections.ts';
import { packageVersion } from '../base/package.ts';
import { isAddress, isLocalName } from './guard.ts';
import { type ProxyServer, proxyFor } from './proxy.ts';

export interface Answer {
  status: number;
  location?: string;
  retryAfter?: string;
}

export class RefusedHost extends Error {}

/** Undefined lets every address through. */
export type AddressGuard = ((address: string) => boolean) | undefined;

/** Some servers answer 404 unless HTML is asked for by name, as a browser does. */
const ACCEPT = 'text/html,application/xhtml+xml,*/*;q=0.8';
const MOST_HEADER_BYTES = 1 << 17;

/** A header arrives as one character a byte. Like a browser, send those bytes back as they came. */
function escapeBytes(header: string | undefined): string | undefined {
  return header?.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

export class Client {
  private readonly dispatchers = new Map<string | undefined, Dispatcher>();
  private readonly headers = { 'user-agent': `litdoc/${packageVersion()} (link checker)`, accept: ACCEPT };

  constructor(
    private readonly allows: AddressGuard,
    private readonly timeoutMs: number,
  ) {}

  private dispatcherFor(proxy: ProxyServer | undefined): Dispatcher {
    const [maxHeaderSize, timeout] = [MOST_HEADER_BYTES, this.timeoutMs];
    if (!proxy) return new Agent({ maxHeaderSize, connect: { timeout, lookup: this.guardedLookup } });
    const { origin, username, password } = proxy.url;
    const login = Buffer.from(percentDecode(`${username}:${password}`)).toString('base64');
    return new ProxyAgent({
      uri: origin,
      token: username || password ? `Basic ${login}` : undefined,
      proxyTunnel: false,
      proxyTls: { timeout },
      requestTls: { timeout },
      maxHeaderSize,
    });
  }

  private refuses(addresses: readonly LookupAddress[]): boolean {
    return addresses.some(({ address }) => this.allows?.(address) === false);
  }

  /** The socket uses the very addresses that were checked, so a name cannot change its answer in between. */
  private readonly guardedLookup: LookupFunction = (host, options, done) => {
    lookup(host, { ...options, all: true }, (error, addresses) => {
      if (error || this.refuses(addresses)) done(error ?? new RefusedHost(), '');
      else if (options.all) done(null, addresses);
      else done(null, addresses[0]?.address ?? '', addresses[0]?.family);
    });
  };

  private async checkHost(url: URL, isProxied: boolean): Promise<void> {
    if (!this.allows) return;
    const host = url.hostname.replace(/^\[|\]$/g, '');
    if (isAddress(host) ? !this.allows(host) : isLocalName(host)) throw new RefusedHost();
    if (isAddress(host) || !isProxied) return;
    // A proxy resolves names itself, so this machine's answer, if it has one, is all that can be checked.
    const addresses = await new Promise<LookupAddress[]>((done) =>
      lookup(host, { all: true }, (_, found) => done(found ?? [])),
    );
    if (this.refuses(addresses)) throw new RefusedHost();
  }

  async ask(url: URL, method: 'HEAD' | 'GET'): Promise<Answer> {
    const proxy = proxyFor(url, process.env);
    await this.checkHost(url, proxy !== undefined);
    const dispatcher = remember(this.dispatchers, proxy?.variable, () => this.dispatcherFor(proxy));
    const signal = AbortSignal.timeout(this.timeoutMs);
    const { statusCode, headers, body } = await request(url, { method, dispatcher, headers: this.headers, signal });
    // The status is the verdict; a body may have no end.
    body.on('error', () => {}).destroy();
    const header = (name: string): string | undefined => [headers[name]].flat()[0];
    return { status: statusCode, location: escapeBytes(header('location')), retryAfter: header('retry-after') };
  }

  async close(): Promise<void> {
    await Promise.all([...this.dispatchers.values()].map((dispatcher) => dispatcher.destroy()));
  }
}
