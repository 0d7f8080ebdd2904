// What has no text to show: pictures, sound and film, and the files that get only a note.
import { utf16Order } from '../../base/encoding.ts';
import { megabytes } from '../../base/limits.ts';
import { nameOf } from '../../base/paths.ts';
import { type Contents, Withheld } from '../../git/snapshot.ts';
import type { Book } from '../book.ts';
import { type Html, html } from '../html.ts';
import { mediaTypeOf } from '../media.ts';
import type { Renderer, Rendering } from './rendering.ts';

/** Longer code is generated, and a browser is slow to lay it out. */
const LONGEST_LISTING = 2 * 1024 * 1024;

function sizeOf({ length }: Buffer): string {
  if (length < 1024) return `${length} ${length === 1 ? 'byte' : 'bytes'}`;
  return length < 1024 * 1024 ? `${Math.round(length / 1024)} KB` : `${(length / 1024 / 1024).toFixed(1)} MB`;
}

const shown =
  (draw: (rendering: Rendering) => Html): Renderer =>
  (rendering) => ({ html: `<div>${rendering.trusted(draw(rendering).text)}</div>`, layout: 'prose' });

const note = (words: string): Renderer => shown(() => html`<p class="ld-file-note">${words}</p>`);

/** To be drawn, all its JSON is parsed, with the outputs. */
const LARGEST_NOTEBOOK = 16 * 1024 * 1024;

const offer = (words: string): Renderer =>
  shown(
    ({ addresses, path }) => html`<p class="ld-file-note">${words} <a href="${addresses.raw(path)}">Open it</a>.</p>`,
  );

function medium(kind: string, bytes: Buffer): Renderer {
  return shown(({ addresses, path }) => {
    const [source, name] = [addresses.raw(path), nameOf(path)];
    const player =
      kind === 'image'
        ? html`<img src="${source}" alt="${name}">`
        : html`<${kind} src="${source}" controls preload="metadata"></${kind}>`;
    return html`<figure class="ld-medium">${player}<figcaption>${name}, ${sizeOf(bytes)}</figcaption></figure>`;
  });
}

/** Undefined for a file that has text, which its format's renderer draws. */
export function rendererWithoutText({ graph }: Book, path: string): Renderer | undefined {
  const place = graph.tree.locate(path);
  if (graph.snapshot.entries.get(path)?.kind === 'submodule')
    return note('This is a submodule. Its files belong to another repository.');
  if (place?.kind !== 'file') return note('This symbolic link leads to no file of the repository.');
  let contents = undefined as Contents;
  graph.snapshot.readEach([place.path], (_, read) => (contents = read));
  if (contents instanceof Withheld) return note(`The contents of this file are not here: ${contents.message}.`);
  if (contents instanceof Error) return note(`This file cannot be shown: ${contents.message}.`);
  if (!contents) return note('This file is no longer there.');
  if (contents.length === 0) return note('This file is empty.');
  const type = mediaTypeOf(path);
  const kind = /^(?:image|audio|video)/.exec(type ?? '')?.[0];
  if (kind) return medium(kind, contents);
  const family = graph.formatOf(path)?.family ?? 'source';
  const isListing = family === 'source' || family === 'html';
  if (type || (isListing && !utf16Order(contents) && contents.subarray(0, 8000).includes(0)))
    return offer(`This is a binary file of ${sizeOf(contents)}.`);
  if (family === 'notebook' && contents.length > LARGEST_NOTEBOOK)
    return offer(
      `This notebook has ${sizeOf(contents)}, and notebooks are shown up to ${megabytes(LARGEST_NOTEBOOK)}.`,
    );
  if (isListing && contents.length > LONGEST_LISTING)
    return offer(`This file has ${sizeOf(contents)}, and code is shown up to ${megabytes(LONGEST_LISTING)}.`);
  return undefined;
}
