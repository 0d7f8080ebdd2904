// The folders and files that the `include` and `exclude` globs of some docs name outright.
import { Data } from '../../formats/data/data.ts';
import type { Scout } from '../site.ts';
import { type Section, scopeOf } from './model.ts';

const PLAIN = String.raw`[^*?!{}()[\],/]+`;
const PLAIN_PATH = `${PLAIN}(?:/${PLAIN})*`;
/** What a glob starts with, up to the end of a name: a path, or a choice of paths in braces. */
const HEAD = new RegExp(String.raw`^(?:\./)?(?:\{(${PLAIN_PATH}(?:,${PLAIN_PATH})*)\}|(${PLAIN_PATH}))(?=/|$)`, 'd');

/** So that `mv` keeps the same pages in the site. A glob may match nothing, so a miss is no fault. */
export function readGlobs(section: Section, options: Data, scout: Scout): void {
  for (const glob of ['include', 'exclude'].flatMap((key) => options.get(key).items())) {
    const [literal, head] = [glob.literal(), HEAD.exec(glob.text() ?? '')];
    if (!literal || !head) continue;
    const group = head[1] === undefined ? 2 : 1;
    let start = literal.start + (head.indices?.[group]?.[0] ?? 0);
    for (const value of head[group]?.split(',') ?? []) {
      const end = start + value.length;
      const part = new Data({ type: 'text', value, literal: { ...literal, start, end } });
      scout.link(part, { kind: 'source', scope: scopeOf(section), unused: true });
      start = end + 1;
    }
  }
}
