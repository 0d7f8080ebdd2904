// The ways to read a destination, as data, so that each serves both to resolve one and to write one.
import type { Doubt } from '../base/doubts.ts';
import { folderOf } from '../base/paths.ts';
import type { Label } from './table.ts';

/** What a destination may end in, and what the name that it means has there instead. */
export type Ending = readonly [written: string, meant: string];

/** A source reference: the path of a file in the tree or, with a `scope`, of a name in the site's table. */
export interface PathRule {
  /** It holds only where a part of an AsciiDoc book is shown by itself. */
  isOutsideBook?: boolean;
  kind: 'path';
  /** What the destination must start with. Without one, it must not start with a slash. */
  prefix: string;
  folder: string;
  /** A new destination may climb out of the folder, or must stay below it; or it is the end of any path below it. */
  reach: 'relative' | 'below' | 'anywhere';
  /** Default: as it is written. */
  endings?: readonly Ending[];
  scope?: string;
  /** A new relative destination starts with `./` or `../`, unless its author wrote one that does not. */
  wantsDot?: boolean;
  /** With the reach `anywhere`: what is in a folder whose name starts with a dot is not found. */
  skipsHidden?: boolean;
  /** With a scope: letter case does not count. */
  anyCase?: boolean;
  /** With a scope: the `home` of another site of this generator, whose table is meant. */
  home?: string;
}

/** A URL: resolved as a browser does it, and looked up in the site's table. */
export interface UrlRule {
  kind: 'url';
  /** Where `/a` starts: at the host, or at the site's base because the generator puts that before it. */
  root: 'host' | 'site' | 'either';
  /** What a relative one starts from, without the base. Default: the URL of the page. */
  from?: string;
  /** What the generator makes of its end first, such as `.md` to `.html`. */
  endings?: readonly Ending[];
  /** Set if the generator always puts one of those endings, so that the URL is not tried as it is written. */
  needsEnding?: boolean;
  /** Set if a relative one is only written, and not read, by this rule: the generator refuses it as it stands. */
  isRefused?: boolean;
  /** Set if the site is mostly at its host's root where no setting tells, so that a `..` too many may do no harm. */
  stopsAtRoot?: boolean;
  /** What the generator puts between the base and a URL from the site's root, such as `/de` in a translation. */
  under?: string;
  /** What the destination starts with before the URL, for the generator to take away. */
  scheme?: string;
  /** The index of the site whose table is meant. Default: that of the page. */
  site?: number;
}

export type Rule = PathRule | UrlRule;

/** What a destination means where it stands. */
export interface Meaning {
  /** The first that finds something wins. */
  rules: Rule[];
  /** What has that name, if no rule finds anything. A link of the kind `label` has no rules. */
  label?: Label | 'built in';
  /** For a pattern: the pages that it lists. */
  matches?: string[];
  /** Set where this very destination may work although no rule finds it: the reason. */
  doubt?: Doubt;
  /** Set if it names a source for certain, so that what a server may have at such a URL excuses nothing. */
  isCertain?: boolean;
  /** Why the site cannot link to a file that a path rule finds, as in "is not in SUMMARY.md". */
  unpublished?(path: string): string | undefined;
}

type Options = Pick<PathRule, 'endings' | 'wantsDot' | 'skipsHidden' | 'scope' | 'anyCase' | 'home'>;

export const AS_WRITTEN: Ending = ['', ''];

export function relativeTo(folder: string, options?: Options): PathRule {
  return { kind: 'path', prefix: '', folder, reach: 'relative', ...options };
}

/** For what a bundler or a loader reads, to which a path without a leading dot may mean a package or a URL. */
export function dottedFrom(folder: string, options?: Options): PathRule {
  return relativeTo(folder, { ...options, wantsDot: true });
}

export function rootedAt(folder: string, prefix = '/', options?: Options): PathRule {
  return { kind: 'path', prefix, folder, reach: 'below', ...options };
}

export function anywhereIn(folder: string, options?: Options): PathRule {
  return { kind: 'path', prefix: '', folder, reach: 'anywhere', ...options };
}

export function asUrl(
  root: UrlRule['root'] = 'host',
  options?: Pick<UrlRule, 'from' | 'endings' | 'needsEnding'>,
): UrlRule {
  return { kind: 'url', root, ...options };
}

/** `a` with the ending `written` means the source `a.md`, or one with another of the extensions. */
export function builtFrom(extensions: readonly string[], written: string): Ending[] {
  return extensions.map((extension) => [written, extension]);
}

/** `a` means the source `a/index.md`, or its like. */
export function indexOf(stems: readonly string[], extensions: readonly string[]): Ending[] {
  return stems.flatMap((stem) => extensions.map((extension): Ending => ['', `/${stem}${extension}`]));
}

/** As a repository browser reads a link. */
export function inRepository(file: string, endings?: readonly Ending[]): PathRule[] {
  return [relativeTo(folderOf(file), { endings }), rootedAt('', '/', { endings })];
}

/** The path with one ending in place of the other. Undefined if it does not have that one. */
export function withEnding(path: string, old: string, next: string): string | undefined {
  if (old === next) return path.endsWith(old) ? path : undefined;
  const whole = path && `/${path}`;
  const changed = whole.endsWith(old) ? whole.slice(0, whole.length - old.length) + next : undefined;
  return changed === '' || changed?.startsWith('/') ? changed.slice(1) : undefined;
}

const MODULES = ['.js', '.jsx', '.ts', '.tsx', '.mjs', '.json'];
/** How `import` finds a file. */
export const MODULE_ENDINGS: Ending[] = [
  ...builtFrom(MODULES, ''),
  ...indexOf(['index'], MODULES),
  AS_WRITTEN,
  ...builtFrom(['.ts', '.tsx'], '.js'),
];
