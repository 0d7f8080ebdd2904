// One HTTP request, through the guard and any proxy.
import { type LookupAddress, lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import { EnvHttpProxyAgent, request } from 'undici';
import { packageVersion } from '../base/package.ts';
import { isAddress, isLocalName } from './guard.ts';

export interface Answer {
  status: number;
  location?: string;
  retryAfter?: string;
}

export class RefusedHost extends Error {}

/** Undefined lets every address through. */
export type AddressGuard = ((address: string) => boolean) | undefined;

const PROXY_VARIABLES = ['http_proxy', 'HTTP_PROXY', 'https_proxy', 'HTTPS_PROXY'];

export class Client {
  private readonly dispatcher: EnvHttpProxyAgent;
  private readonly headers = { 'user-agent': `litdoc/${packageVersion()} (link checker)`, accept: '*/*' };

  constructor(
    private readonly allows: AddressGuard,
    private readonly timeoutMs: number,
  ) {
    const connect = { timeout: timeoutMs, lookup: this.guardedLookup };
    this.dispatcher = new EnvHttpProxyAgent({ connect, proxyTunnel: false, maxHeaderSize: 1 << 17 });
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

  private async checkHost(url: URL): Promise<void> {
    if (!this.allows) return;
    const host = url.hostname.replace(/^\[|\]$/g, '');
    if (isAddress(host) ? !this.allows(host) : isLocalName(host)) throw new RefusedHost();
    if (isAddress(host) || !PROXY_VARIABLES.some((name) => process.env[name])) return;
    // A proxy resolves names itself, so this machine's answer, if it has one, is all that can be checked.
    const addresses = await new Promise<LookupAddress[]>((done) =>
      lookup(host, { all: true }, (_, found) => done(found ?? [])),
    );
    if (this.refuses(addresses)) throw new RefusedHost();
  }

  async ask(url: URL, method: 'HEAD' | 'GET'): Promise<Answer> {
    await this.checkHost(url);
    const { dispatcher, headers: sent } = this;
    const signal = AbortSignal.timeout(this.timeoutMs);
    const { statusCode, headers, body } = await request(url, { method, dispatcher, headers: sent, signal });
    // The status is the verdict; a body may have no end.
    body.on('error', () => {}).destroy();
    const header = (name: string): string | undefined => [headers[name]].flat()[0];
    return { status: statusCode, location: header('location'), retryAfter: header('retry-after') };
  }

  close(): Promise<void> {
    return this.dispatcher.destroy();
  }
}
