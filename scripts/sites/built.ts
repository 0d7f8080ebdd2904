// A trial's build, read as `litdoc sites --built` reads one.
import { type BuiltLink, linksIn } from '../../src/built/links.ts';
import { type Anchor, readOutput } from '../../src/built/output.ts';

export type { BuiltLink };

/** Each section of a trial's pages starts with such a mark. */
const SECTION_MARK = /^S\d+$/;

/** `base` is the URL path that `out` is served under. */
export const builtLinks = (out: string, base?: string, bookmarks?: Anchor[]): BuiltLink[] =>
  linksIn(readOutput(out, SECTION_MARK), base, bookmarks);
