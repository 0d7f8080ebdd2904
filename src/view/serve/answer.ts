// What the server says to each kind of request.
import { extensionOf, joinPath } from '../../base/paths.ts';
import { listRevisions } from '../../git/revisions.ts';
import { readAsset } from '../assets.ts';
import type { Book } from '../book.ts';
import { framePage, ownFile } from '../frame/index.ts';
import { isPlainText, mediaTypeOf } from '../media.ts';
import { linesOf, type Notice, noticePage } from '../notice.ts';
import { whyUnread } from '../unread.ts';
import { serverAddresses, type Wanted } from './addresses.ts';
import { HTML, type Reply, TEXT } from './reply.ts';
import { type Shelf, UnknownRevision } from './shelf.ts';

const OWN_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': HTML,
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};
const MOST_COMMITS_LISTED = 50;
/** A notice has no script to hear of changes, so the browser asks again. */
const ASK_AGAIN = { headers: { Refresh: '2' } };

function notice(status: number, content: Notice, rev?: string): Reply {
  return { status, type: HTML, body: noticePage(content, serverAddresses(rev)), ...(rev === undefined && ASK_AGAIN) };
}

function notFound(name: string, rev?: string): Reply {
  const lines =
    rev === undefined
      ? [
          `${name} is not among the files of the work tree.`,
          'What git ignores, or lies outside the tree, is not shown.',
        ]
      : [`${name} is not among the files of ${rev}.`];
  return notice(404, { title: 'Not found', lines }, rev);
}

function ownReply(name: string, body: string | Buffer | undefined, rev?: string): Reply {
  return body === undefined ? notFound(name, rev) : { type: OWN_TYPES[extensionOf(name)] ?? TEXT, body };
}

function rawReply(book: Book, path: string): Reply {
  const body = book.bytes(path);
  if (body) return { type: mediaTypeOf(path) ?? (isPlainText(body) ? TEXT : 'application/octet-stream'), body };
  const why = whyUnread(book, path);
  if (why === undefined) return notFound(path, book.rev);
  return notice(404, { title: 'Not shown', lines: [`${path} cannot be read: ${why}.`] }, book.rev);
}

function pageReply(book: Book, path: string): Reply {
  const { tree, snapshot } = book.graph;
  const place = tree.locate(path);
  const isShown = place && (place.kind !== 'opaque' || snapshot.entries.get(place.path)?.kind === 'submodule');
  // The usual page for a missing file links to its folders, and a path with `..` or `//` has none.
  if (!isShown && joinPath('', path) !== path) return notFound(path, book.rev);
  return { status: isShown ? 200 : 404, type: HTML, body: framePage(book, path, serverAddresses(book.rev)) };
}

/** `report` is told of each failure that is no fault of the request. */
export function answer(shelf: Shelf, wanted: Wanted, report: (lines: string[]) => void): Reply {
  const { rev } = wanted;
  let book: Book | undefined;
  try {
    if (wanted.kind === 'asset') return ownReply(wanted.name, readAsset(wanted.name));
    if (!('path' in wanted || 'name' in wanted)) {
      const revisions = listRevisions(shelf.tree.workspace.repository, MOST_COMMITS_LISTED);
      return { type: 'application/json', body: JSON.stringify(revisions) };
    }
    book = shelf.book(rev);
    if ('name' in wanted) return ownReply(wanted.name, ownFile(book, wanted.name, serverAddresses(rev)), rev);
    const isRaw = wanted.kind === 'raw' && book.graph.tree.locate(wanted.path)?.kind !== 'folder';
    return isRaw ? rawReply(book, wanted.path) : pageReply(book, wanted.path);
  } catch (error) {
    const lines = linesOf(error);
    if (error instanceof UnknownRevision) return notice(404, { title: 'Unknown revision', lines });
    report(book && 'path' in wanted ? [`${wanted.path} cannot be shown:`, ...lines] : lines);
    return notice(500, { title: book ? 'This page cannot be shown' : 'The files cannot be read', lines }, rev);
  }
}
