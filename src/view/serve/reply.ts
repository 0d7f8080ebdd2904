// An answer, and the headers that keep a stranger's files harmless.
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';

export interface Reply {
  status?: number;
  type: string;
  body: string | Buffer;
  headers?: OutgoingHttpHeaders;
}

export const HTML = 'text/html; charset=utf-8';
export const TEXT = 'text/plain; charset=utf-8';

/** `'self'` lets in no script of the tree, since none of its files is ever given a script's type. */
const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self' data:",
  "img-src 'self' data: https: http:",
  "media-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');
const FILE_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; media-src 'self'; font-src data:; frame-ancestors 'none'";

function policyFor(type: string): string {
  if (type === HTML) return PAGE_POLICY;
  // In a sandbox, a browser's own viewer or player does not start.
  return /^(?:application\/pdf|video\/|audio\/)/.test(type) ? FILE_POLICY : `${FILE_POLICY}; sandbox`;
}

export function headersFor(type: string): OutgoingHttpHeaders {
  return {
    'Content-Type': type,
    'Content-Security-Policy': policyFor(type),
    'X-Content-Type-Options': 'nosniff',
    'X-Frame-Options': 'DENY',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-store',
  };
}

/** A player seeks by asking for a part. Any other kind of range may be answered with the whole. */
function partOf(range: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(range ?? '') ?? [];
  const [start, end] = [Number(first), Math.min(last ? Number(last) + 1 : size, size)];
  return start < end ? { start, end } : undefined;
}

export function send(request: IncomingMessage, response: ServerResponse, reply: Reply): void {
  const { status = 200, type, body } = reply;
  const whole = typeof body === 'string' ? Buffer.from(body) : body;
  const hasParts = status === 200 && typeof body !== 'string';
  const part = hasParts ? partOf(request.headers.range, whole.length) : undefined;
  const bytes = whole.subarray(part?.start, part?.end);
  response.writeHead(part ? 206 : status, {
    ...headersFor(type),
    ...reply.headers,
    ...(hasParts && { 'Accept-Ranges': 'bytes' }),
    ...(part && { 'Content-Range': `bytes ${part.start}-${part.end - 1}/${whole.length}` }),
    'Content-Length': bytes.length,
  });
  response.end(bytes);
}
