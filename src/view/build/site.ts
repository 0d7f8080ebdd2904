// Writes a book as files that link to each other by relative URLs.
import { extensionOf, folderOf, foldersAbove, relativePath } from '../../base/paths.ts';
import { shownFile } from '../../graph/resolve.ts';
import type { Addresses } from '../addresses.ts';
import { assetNames, readAsset } from '../assets.ts';
import type { Book } from '../book.ts';
import { framePage, ownFile, ownNames } from '../frame/index.ts';
import { isPlainText } from '../media.ts';
import { linesOf, noticePage } from '../notice.ts';
import { whyUnread } from '../unread.ts';
import { escapeUrlPath, hashOf } from '../urls.ts';
import { Names, OWN_FOLDER } from './names.ts';
import type { Output } from './output.ts';
import { harmlessSvg } from './svg.ts';

const ASSETS = `${OWN_FOLDER}/assets`;

export class SiteBuild {
  readonly notes: string[] = [];
  /** The files and folders that get a page. A symlink that stays in the tree has its target's. */
  readonly paths: string[];
  private readonly names: Names;
  private last: { folder: string; addresses: Addresses } | undefined;
  /** The name that each file was copied to. Undefined for one that cannot be read. */
  private readonly copied = new Map<string, string | undefined>();
  /** Copies wait here until their page is drawn. Written by a renderer, a full disk would pass for a fault of the page. */
  private readonly pending = new Map<string, Buffer>();

  constructor(
    private readonly book: Book,
    private readonly output: Output,
  ) {
    const { tree, snapshot } = book.graph;
    const files = [...snapshot.entries.keys()].filter((path) => this.realPath(path) === path);
    // A README comes right after its folder, whose page has the same body.
    const folders = [...tree.folders].flatMap((path) => [
      path,
      shownFile(book.graph, { kind: 'folder', path }) ?? path,
    ]);
    this.paths = [...new Set([...folders, ...files])];
    this.names = new Names(tree.folders, files);
  }

  writePage(path: string): void {
    const name = this.names.page(path) as string;
    const addresses = this.addressesFrom(name);
    let page: string;
    try {
      page = framePage(this.book, path, addresses);
    } catch (error) {
      this.notes.push(`${path || '.'} cannot be shown: ${linesOf(error).join(' ')}`);
      page = noticePage({ title: `${path} cannot be shown`, lines: linesOf(error) }, addresses);
    }
    this.write(name, page);
  }

  writeOwnFiles(): void {
    for (const own of ownNames(this.book)) {
      const name = `${OWN_FOLDER}/${own}`;
      this.write(name, ownFile(this.book, own, this.addressesFrom(name)) ?? '');
    }
    for (const name of assetNames()) this.write(`${ASSETS}/${name}`, readAsset(name) as Buffer);
    // Without it, GitHub Pages leaves out names that start with `_` or a dot.
    this.write('.nojekyll', '');
  }

  private write(name: string, contents: string | Buffer): void {
    this.output.write(name, contents);
    for (const [copy, bytes] of this.pending) this.output.write(copy, bytes);
    this.pending.clear();
  }

  private realPath(path: string): string {
    return this.book.graph.tree.locate(path)?.path ?? path;
  }

  /** What lies in a submodule has no page, but the submodule has. */
  private pageName(path: string): string {
    const real = this.realPath(path);
    const shown = [real, ...foldersAbove(real)].find((one) => this.names.page(one));
    return this.names.page(shown ?? '') as string;
  }

  /** Only the files that some page asks for are copied. */
  private copyName(named: string): string {
    const path = this.realPath(named);
    if (!this.copied.has(path)) {
      const bytes = this.book.bytes(path);
      const name = bytes && this.names.copy(path, () => isPlainText(bytes));
      if (bytes && name) this.pending.set(name, extensionOf(path) === '.svg' ? harmlessSvg(bytes) : bytes);
      const why = bytes || this.book.graph.snapshot.withheld?.has(path) ? undefined : whyUnread(this.book, path);
      if (why) this.notes.push(`${path} was not copied: ${why}`);
      this.copied.set(path, name);
    }
    return this.copied.get(path) ?? this.pageName(path);
  }

  private addressesFrom(name: string): Addresses {
    const folder = folderOf(name);
    if (this.last?.folder !== folder) this.last = { folder, addresses: this.addressesIn(folder) };
    return this.last.addresses;
  }

  private addressesIn(folder: string): Addresses {
    const to = (target: string): string => escapeUrlPath(relativePath(folder, target));
    return {
      page: (path, fragment) => to(this.pageName(path)) + hashOf(fragment),
      raw: (path) => to(this.copyName(path)),
      own: (own) => to(`${OWN_FOLDER}/${own}`),
      asset: (asset) => to(`${ASSETS}/${asset}`),
      elementId: (_, anchor) => anchor,
    };
  }
}
