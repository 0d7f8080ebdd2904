// The server's URLs, written and read.
import { decodePercents } from '../../formats/destination.ts';
import type { Addresses } from '../addresses.ts';
import { isImage } from '../media.ts';
import { escapeUrlPath, hashOf } from '../urls.ts';

/** No path in a tree has an empty part, so this hides none. */
const OWN = '/_litdoc//';
const ASSETS = `${OWN}assets/`;
const LIVE = { events: `${OWN}events`, revisions: `${OWN}revisions` };

export type Wanted = { rev: string | undefined } & (
  | { kind: 'events' | 'revisions' }
  | { kind: 'asset' | 'own'; name: string }
  | { kind: 'page' | 'raw'; path: string }
);

export function serverAddresses(rev?: string): Addresses {
  const query = (flag?: string | false): string => {
    const parts = [rev !== undefined && `rev=${encodeURIComponent(rev)}`, flag].filter(Boolean);
    return parts.length > 0 ? `?${parts.join('&')}` : '';
  };
  return {
    page: (path, fragment) => `/${escapeUrlPath(path)}${query(isImage(path) && 'view')}${hashOf(fragment)}`,
    raw: (path) => `/${escapeUrlPath(path)}${query(!isImage(path) && 'raw')}`,
    own: (name) => `${OWN}${escapeUrlPath(name)}${query()}`,
    asset: (name) => `${ASSETS}${name}`,
    elementId: (_, anchor) => anchor,
    live: LIVE,
  };
}

/** `target` is as the request has it. Nothing is normalised: a path either is in the snapshot, or is not. */
export function wantedBy(target: string): Wanted {
  const mark = target.includes('?') ? target.indexOf('?') : target.length;
  const [written, query] = [target.slice(0, mark), new URLSearchParams(target.slice(mark).replaceAll('+', '%2B'))];
  const rev = query.get('rev') || undefined;
  if (written === LIVE.events || written === LIVE.revisions)
    return { kind: written === LIVE.events ? 'events' : 'revisions', rev };
  if (written.startsWith(ASSETS)) return { kind: 'asset', name: written.slice(ASSETS.length), rev };
  if (written.startsWith(OWN)) return { kind: 'own', name: decodePercents(written.slice(OWN.length)), rev };
  const path = decodePercents(written.slice(1).replace(/\/$/, ''));
  return { kind: query.has('raw') || (isImage(path) && !query.has('view')) ? 'raw' : 'page', path, rev };
}
