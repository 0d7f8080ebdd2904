// Text that still names a moved path, in places that litdoc does not rewrite.

import { decode } from '../base/encoding.ts';
import { relativePath, withoutExtension } from '../base/paths.ts';
import { LineIndex, quoteForPattern } from '../base/text.ts';
import type { Git } from '../git/run.ts';
import { readAll } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import { type Plan, pathMover } from './plan.ts';

const MOST_NOTES = 20;

/** A site's sidebar names a page from the site's folder, often without its extension. */
function spellings(graph: Graph, path: string): string[] {
  if (graph.tree.folders.has(path)) return [path.includes('/') ? path : `${path}/`];
  const inSite = withoutExtension(relativePath(graph.siteOf(path).folder, path));
  return graph.siteOf(path).folder && inSite.includes('/') ? [path, inSite] : [path];
}

export function remainingMentions(git: Git, graph: Graph, { moves, writes }: Plan): string[] {
  const needles = moves.flatMap(({ from }) => spellings(graph, from)).filter((needle) => !needle.includes('\n'));
  if (needles.length === 0) return [];
  const flags = ['-l', '-z', '-I', '-F', '--no-color', '--untracked', '--no-recurse-submodules', '-f', '-'];
  const result = git.attempt(['grep', ...flags], { input: needles.join('\n') });
  if (result.status !== 1) git.succeeded(result, 'other mentions of the old path were not looked for');
  const { stdout } = result;
  const files = readAll(
    graph.snapshot,
    stdout
      .toString()
      .split('\0')
      .filter((path) => path && !graph.isExcluded(path)),
  );
  for (const { path, after } of writes) if (files.has(path)) files.set(path, after);
  const newPath = pathMover(moves);
  // Not as the end of a longer path, which is another file.
  const pattern = new RegExp(
    `(?<![\\w.-]|\\w/)(?:${needles.map((one) => quoteForPattern(one) + (one.endsWith('/') ? '' : '(?![\\w-])')).join('|')})`,
  );
  const notes = [...files].flatMap(([path, bytes]) => {
    const { text } = decode(bytes, graph.config.encoding);
    const match = newPath(path) === path ? pattern.exec(text) : null;
    return match ? [`${path}:${new LineIndex(text).position(match.index).line} still mentions ${match[0]}`] : [];
  });
  return notes.length > MOST_NOTES
    ? [...notes.slice(0, MOST_NOTES), `and so do ${notes.length - MOST_NOTES} more files`]
    : notes;
}
