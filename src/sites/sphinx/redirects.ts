// The redirects of sphinx-reredirects and sphinxext-rediraffe.
import { Data } from '../../formats/data/data.ts';
import { literalNode } from '../../formats/data/node.ts';
import type { Scout } from '../site.ts';

const PATH = String.raw`"[^"\n]+"|'[^'\n]+'|[^\s"'#]\S*`;
const REDIRECT_LINE = new RegExp(String.raw`^[ \t]*(${PATH})[ \t]+(${PATH})`, 'dgm');

/** rediraffe takes a map, or the name of a file with two paths on each line. */
function rediraffePairs(setting: Data, folder: string, scout: Scout): [from: string, to: Data, ...unknown[]][] {
  const path = scout.path(setting, folder);
  if (path === undefined) return setting.entries();
  const text = scout.text(path);
  const unquoted = (written: string): string => written.replace(/^["']|["']$/g, '');
  return [...text.matchAll(REDIRECT_LINE)].map(({ 1: from = '', 2: to = '', indices }) => {
    const [start = 0, end = 0] = indices?.[2] ?? [];
    return [unquoted(from), new Data(literalNode(unquoted(to), path, text, { start, end }))];
  });
}

/**
 * Gives the names of the old documents, and has `mv` keep the targets. Those are not judged, since one may be another
 * redirect's start, or hold a placeholder.
 */
export function readRedirects(conf: Data, folder: string, scout: Scout): string[] {
  const [byUrl, bySource] = [
    conf.get('redirects').entries(),
    rediraffePairs(conf.get('rediraffe_redirects'), folder, scout),
  ];
  for (const [from, to] of byUrl) scout.link(to, { kind: 'link', from, isRedirect: true, unused: true });
  for (const [, to] of bySource) scout.link(to, { kind: 'source', scope: 'toctree', unused: true });
  return [...byUrl, ...bySource].map(([name]) => name.replace(/\.(?:rst|md|ipynb)$/, ''));
}
