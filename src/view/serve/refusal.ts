// The requests that get no answer, whatever they ask for.
import type { IncomingMessage } from 'node:http';
import { type Reply, TEXT } from './reply.ts';

/** Any other name may be one that a web site has pointed at this machine. The port may be a tunnel's. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;

export function refusalOf({ headers, method, url }: IncomingMessage): Reply | undefined {
  const refuse = (status: number, why: string): Reply => ({ status, type: TEXT, body: `litdoc: ${why}\n` });
  if (!OWN_HOST.test(headers.host ?? '')) return refuse(403, 'this server answers only as 127.0.0.1 or localhost');
  if (method !== 'GET' && method !== 'HEAD')
    return { ...refuse(405, 'this server only reads'), headers: { Allow: 'GET, HEAD' } };
  if (!url?.startsWith('/')) return refuse(400, 'this server is no proxy');
  const isFromElsewhere = headers['sec-fetch-site'] === 'cross-site' || headers['sec-fetch-site'] === 'same-site';
  if (isFromElsewhere && headers['sec-fetch-dest'] !== 'document')
    return refuse(403, 'another site may link to these pages, but not load them');
  return undefined;
}
