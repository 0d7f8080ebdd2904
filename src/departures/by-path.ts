// Reads a word as a path: from the file that it stands in, from a folder above that, or from wherever it fits.
import { editionMarks } from '../base/editions.ts';
import { extensionOf, folderOf, foldersAbove, isWithin, joinPath, relativePath } from '../base/paths.ts';
import type { Graph } from '../graph/graph.ts';
import type { Comparison } from './comparison.ts';
import { type Ending, endingIn, isPagePath, spell } from './endings.ts';
import type { Losses, Reached } from './reached.ts';

/** A variable or an alias for a folder. `@scope/name` is a package. */
const ALIAS = /^(?!@[\w.-]+\/[\w-]+$)[$@~%][\w.-]*%?\//;
const START = /^(?:\.\.?\/)+|^[/@]|/;
const MAIN_EDITION = /^(?:en|latest|current|next|)$/;

/** A translation or an old version does not stand in for the main edition, though that may for them. */
function standsIn(other: Ending, lost: Ending): boolean {
  const [its, own] = [editionMarks(other.path), editionMarks(lost.path)];
  return its === own || !its || !MAIN_EDITION.test(own);
}

const mainOf = (all: readonly Ending[]): Ending | undefined =>
  all.find(({ path }) => MAIN_EDITION.test(editionMarks(path))) ?? all[0];

const isAlone = (one: Ending, all: readonly Ending[]): boolean =>
  all.every((other) => other.base === one.base || !standsIn(other, one));

export class PathReader {
  constructor(
    private readonly comparison: Comparison,
    private readonly losses: Losses,
  ) {}

  private byDots(file: string, written: string): Reached | undefined {
    const { before, after } = this.comparison;
    const exact = (graph: Graph, from: string): Ending | undefined => {
      const path = joinPath(folderOf(from), written);
      return path ? endingIn(graph, path).find(({ base }) => base === '') : undefined;
    };
    const now = exact(after, file);
    const found = now ?? exact(before, this.comparison.oldPath(file));
    if (!found) return undefined;
    return {
      path: now ? this.comparison.oldPath(now.path) : found.path,
      lost: this.losses.path(found.path),
      base: folderOf(file),
      isSole: true,
      spell(path) {
        const way = relativePath(folderOf(file), spell(path, found.form));
        return way.startsWith('../') || !written.startsWith('./') ? way : `./${way}`;
      },
    };
  }

  /** `rest` is what follows `start` in the word. */
  private byEnding(file: string, start: string, rest: string): Reached | undefined {
    const { before, after, newPath } = this.comparison;
    const olds = endingIn(before, rest);
    const losts = olds.filter(({ path }) => this.losses.path(path));
    // A URL means a folder's page, and not the images that are left in that folder.
    const emptied = losts.filter(({ form, base }) => start === '/' && form === 'folder' && base !== '');
    const nows = endingIn(after, rest).filter((one) => !emptied.some(({ path }) => folderOf(path) === one.path));
    const near = [...foldersAbove(file), ''];
    const hasFolder = rest.includes('/');
    const reach = ({ path, base, form }: Ending, isSole: boolean): Reached => ({
      path: this.comparison.oldPath(path),
      lost: this.losses.path(path),
      base,
      isSole,
      spell(to) {
        const spelled = spell(to, form);
        const bases = hasFolder || near.includes(base) ? [base, newPath(base)] : [folderOf(spelled)];
        const from = bases.find((one) => isWithin(one, spelled));
        return from === undefined ? undefined : start + relativePath(from, spelled);
      },
    });
    for (const base of near) {
      const now = nows.find((one) => one.base === base);
      if (now) return reach(now, isAlone(now, nows) || (hasFolder && base === ''));
      const lost = losts.find((one) => one.base === base);
      // These are meant as they stand, whatever else ends the same way.
      const isExact = base === '' ? hasFolder || start === '/' : base === folderOf(file) && start === '' && hasFolder;
      if (lost && isExact) return reach(lost, base === '' || isAlone(lost, olds));
    }
    const [lost, kept] = [losts.find(({ base }) => near.includes(base)) ?? mainOf(losts), mainOf(nows)];
    if (lost && !nows.some((one) => standsIn(one, lost)))
      return reach(lost, near.includes(lost.base) && lost.form === 'whole' && isAlone(lost, olds));
    return kept && isAlone(kept, nows) ? reach(kept, false) : undefined;
  }

  /**
   * Code holds text that is copied into pages, as doc comments are, so its dots start at an unknown place. They can only
   * end at the base, if the rest spells a folder and a page's whole name, and no other path ends that way.
   */
  private isCopiedLink(file: string, rest: string, { path }: Reached): boolean {
    const { before, after } = this.comparison;
    if (isPagePath(file) || !isPagePath(path) || !rest.includes('/') || !path.endsWith(`/${rest}`)) return false;
    return [before, after].every((graph) => endingIn(graph, rest).every((one) => one.path === path));
  }

  private withoutEnd(file: string, written: string): Reached | undefined {
    const dotted = /^\.\.?\//.test(written) ? this.byDots(file, written) : undefined;
    if (dotted) return dotted;
    for (const start of [START.exec(written)?.[0] ?? '', ...(ALIAS.exec(written) ?? [])]) {
      const rest = written.slice(start.length);
      const reached = rest !== '' && this.byEnding(file, start, rest);
      if (reached)
        return start.startsWith('..') ? { ...reached, isSole: this.isCopiedLink(file, rest, reached) } : reached;
    }
    return undefined;
  }

  read(file: string, written: string): Reached | undefined {
    const reached = this.withoutEnd(file, written.replace(/(?<=.)\/$/, ''));
    // A slash, or the extension of what is built from the file.
    const end = /\/$|\.(?:html|js)$/.exec(written)?.[0];
    return reached && end && extensionOf(reached.path) !== end
      ? { ...reached, spell: (path) => reached.spell(path)?.concat(end) }
      : reached;
  }
}
