// From a URL to a verdict: fallbacks, retries, redirects, and how much runs at once.
import { setTimeout as sleep } from 'node:timers/promises';
import type { LimitFunction } from 'p-limit';
import { remember } from '../base/collections.ts';
import { errorCode, errorMessage, LitdocError } from '../base/errors.ts';
import { library } from '../base/libraries.ts';
import type { ExternalConfig } from '../config/schema.ts';
import { type AddressGuard, type Answer, Client, RefusedHost } from './client.ts';
import { proxyFor } from './proxy.ts';

export type UrlVerdict =
  { state: 'alive' } | { state: 'moved'; to: string } | { state: 'dead' | 'unknown'; why: string };

const pLimit = library('p-limit').default;

const MOST_REDIRECTS = 10;
const FIRST_BACKOFF_MS = 500;
/** A server that asks for more patience than this gets no second request. */
const LONGEST_WAIT_MS = 60_000;
/** After so many requests in a row without an answer, a host's other URLs are not waited for. */
const MOST_SILENCES = 6;
const REDIRECTS = [301, 302, 303, 307, 308];
const PERMANENT = [301, 308];
const LASTING_FAILURE = /^ENOTFOUND$|CERT|TLS|SSL|SIGNATURE/;

interface Host {
  limit: LimitFunction;
  notBefore: number;
  silences: number;
}

export function retryDelay(retryAfter: string | undefined, attempt: number, now: number): number {
  const asked = /^\d+$/.test(retryAfter ?? '') ? Number(retryAfter) * 1000 : Date.parse(retryAfter ?? '') - now;
  return Number.isNaN(asked) ? FIRST_BACKOFF_MS * 2 ** attempt : Math.max(0, asked);
}

const isTimeout = (error: unknown): boolean => error instanceof Error && /Timeout/.test(error.name);

const isBusy = (answer: Answer | undefined): boolean => answer?.status === 429 || (answer?.status ?? 0) >= 500;

function explain(error: unknown): string {
  if (error instanceof RefusedHost) return 'it is a loopback or private address, which only --allow-private checks';
  if (isTimeout(error)) return 'no answer in time';
  const code = errorCode(error);
  if (code === 'ENOTFOUND') return 'the host name does not resolve';
  return code && !code.startsWith('UND_') ? code : errorMessage(error);
}

export class Prober {
  private readonly client: Client;
  private readonly limit: LimitFunction;
  private readonly hosts = new Map<string, Host>();
  private readonly answers = new Map<string, Promise<Answer>>();

  constructor(
    private readonly config: ExternalConfig,
    allows: AddressGuard,
  ) {
    this.client = new Client(allows, Math.ceil((config.timeoutSeconds ?? 10) * 1000));
    this.limit = pLimit(config.concurrency ?? 16);
  }

  private send(url: URL, host: Host, method: 'HEAD' | 'GET'): Promise<Answer> {
    return host.limit(async () => {
      if (host.silences >= MOST_SILENCES) throw new Error('the host has stopped answering');
      while (Date.now() < host.notBefore) await sleep(host.notBefore - Date.now());
      try {
        const answer = await this.limit(() => this.client.ask(url, method));
        host.silences = 0;
        return answer;
      } catch (error) {
        if (isTimeout(error)) host.silences++;
        throw error;
      }
    });
  }

  /** Servers refuse HEAD in many ways: a 404, a redirect, a dropped connection. So HEAD can only acquit. */
  private async headThenGet(url: URL, host: Host): Promise<Answer> {
    const answer = await this.send(url, host, 'HEAD').catch((error) => {
      if (!/^(?:UND_ERR_SOCKET|ECONNRESET|HPE_)/.test(errorCode(error) ?? '')) throw error;
    });
    const isFinal = answer && (answer.status < 300 || answer.status === 429 || (isBusy(answer) && answer.retryAfter));
    return isFinal ? answer : this.send(url, host, 'GET');
  }

  private async persist(url: URL): Promise<Answer> {
    const host = remember(this.hosts, url.host, () => ({
      limit: pLimit(this.config.perHost ?? 2),
      notBefore: 0,
      silences: 0,
    }));
    for (let attempt = 0; ; attempt++) {
      const isLast = attempt >= (this.config.retries ?? 2);
      const answer = await (attempt === 0 ? this.headThenGet(url, host) : this.send(url, host, 'GET')).catch(
        (error) => {
          // Each time-out costs the whole wait, so it gets one more try at most.
          const isLasting =
            (isTimeout(error) && attempt > 0) ||
            error instanceof RefusedHost ||
            LASTING_FAILURE.test(errorCode(error) ?? '');
          if (isLast || isLasting || host.silences >= MOST_SILENCES) throw error;
        },
      );
      const delay = retryDelay(answer?.retryAfter, attempt, Date.now());
      if (answer && (!isBusy(answer) || isLast || delay > LONGEST_WAIT_MS)) return answer;
      // A limit on the rate holds for the whole host.
      if (answer?.status === 429 || answer?.retryAfter) host.notBefore = Math.max(host.notBefore, Date.now() + delay);
      else await sleep(delay);
    }
  }

  async probe(address: string): Promise<UrlVerdict> {
    let proxy: string | undefined;
    try {
      let url = new URL(address);
      let movedTo: string | undefined;
      let isPermanent = true;
      for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
        const asked = Object.assign(new URL(url), { hash: '', username: '', password: '' });
        proxy = proxyFor(asked, process.env)?.variable;
        const { status, location } = await remember(this.answers, asked.href, () => this.persist(asked));
        if (status === 404 || status === 410)
          return { state: 'dead', why: `the server answers ${status}${hop > 0 ? ` at ${url.href}` : ''}` };
        if (status >= 200 && status < 300) return movedTo ? { state: 'moved', to: movedTo } : { state: 'alive' };
        if (!REDIRECTS.includes(status) || !location) return { state: 'unknown', why: `the server answers ${status}` };
        url = new URL(location, url);
        if (!/^https?:$/.test(url.protocol)) return { state: 'unknown', why: `it redirects to ${url.protocol}` };
        isPermanent &&= PERMANENT.includes(status);
        if (isPermanent) movedTo = url.href;
      }
      return { state: 'unknown', why: 'it redirects without end' };
    } catch (error) {
      if (error instanceof LitdocError) throw error;
      const route = proxy && !(error instanceof RefusedHost) ? ` (through the proxy in ${proxy})` : '';
      return { state: 'unknown', why: explain(error) + route };
    }
  }

  close(): Promise<void> {
    return this.client.close();
  }
}
