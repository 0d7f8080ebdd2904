// The name of each built file. It must work on any disk and any host, and be no other's, even in another letter case.
import { compareText, remember } from '../../base/collections.ts';
import { childOf, extensionOf, folderOf, nameOf, withoutExtension } from '../../base/paths.ts';
import { mediaTypeOf } from '../media.ts';

export const OWN_FOLDER = '_litdoc';
const INDEX = 'index.html';
const MOST_NAME_BYTES = 180;
/** What some disk refuses, or some host mistakes for a part of the URL. */
const UNSAFE = /[<>:"|?*\\#%;\p{Cc}\p{Cs}]|[. ]$/gu;
/** Devices of Windows, and what would steer git or be taken for a build's marker. */
const RESERVED = /^(?:(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)|\.git$|\.litdoc-|\.nojekyll$)/i;
/** A browser only saves these, so they can keep their names. */
const DOWNLOADS = /\.(?:txt|csv|zip|gz|tgz|bz2|xz|7z|tar|epub|od[tsp]|(?:doc|xls|ppt)x)$/i;

function portable(name: string): string {
  const signs = [...name.normalize().replace(UNSAFE, '_')].slice(0, MOST_NAME_BYTES);
  while (Buffer.byteLength(signs.join('')) > MOST_NAME_BYTES) signs.pop();
  const short = signs.join('').replace(UNSAFE, '_');
  return RESERVED.test(short) ? `_${short}` : short;
}

export class Names {
  private readonly taken = new Set([OWN_FOLDER, INDEX]);
  private readonly folders = new Map([['', '']]);
  private readonly pages = new Map([['', INDEX]]);
  private readonly copies = new Map<string, string>();

  /** The pages are named in a fixed order, so that two builds of one tree agree. */
  constructor(folders: Iterable<string>, files: Iterable<string>) {
    for (const folder of [...folders].sort(compareText)) this.folder(folder);
    for (const file of [...files].sort(compareText)) this.pages.set(file, this.claim(file, nameOf(file), '.html'));
  }

  /** Undefined for what has no page. */
  page(path: string): string | undefined {
    return this.pages.get(path);
  }

  /** A host picks a type by the extension, so a file that could run gets one that cannot. */
  copy(path: string, isText: () => boolean): string {
    return remember(this.copies, path, () => {
      const name = nameOf(path);
      if (mediaTypeOf(path) || DOWNLOADS.test(extensionOf(path)))
        return this.claim(path, withoutExtension(name), name.slice(withoutExtension(name).length));
      // Apache heeds every extension of a name.
      return this.claim(path, name.replaceAll('.', '_'), isText() ? '.txt' : '.bin');
    });
  }

  private folder(path: string): string {
    return remember(this.folders, path, () => {
      const name = this.claim(path, nameOf(path), '');
      this.pages.set(path, childOf(name, INDEX));
      this.take(childOf(name, INDEX));
      return name;
    });
  }

  private take(name: string): boolean {
    const key = name.toUpperCase().toLowerCase();
    return !this.taken.has(key) && !!this.taken.add(key);
  }

  private claim(path: string, stem: string, extension: string): string {
    const start = childOf(this.folder(folderOf(path)), portable(stem));
    for (let n = 1; ; n++) {
      const name = `${start}${n > 1 ? `~${n}` : ''}${extension}`;
      if (this.take(name)) return name;
    }
  }
}
