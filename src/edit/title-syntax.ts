// A new title is typed as text, but a site may read some of it as code.

import type { Doubt } from '../base/doubts.ts';
import { LitdocError } from '../base/errors.ts';
import { extensionRules } from '../formats/dialect.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';

const LITERAL = /(`+).*?\1|\\./g;
const EMPTY_ELEMENT = /<[a-z][^<>]*\/>|\{\/\*.*?\*\/\}|<!--.*?-->/gi;
const ELEMENT = /<([a-z][\w.-]*)(?:\s[^<>]*)?>([^<>]*)<\/\1>/gi;
const JSX = /<(?=\S)|\{(?!#[^{}]*\}$)/;
const OPEN_TAG = /<(?=[a-z])/i;
/** Some generators take any braces at the end for a list of attributes, and others show them. */
const ODD_ATTRIBUTES = /(?<!\{)\{(?!\s*[#.:]|[\w-]+=)(?=[^{}]*\}$)/;

/** Without code, escapes, comments, and the tags that are closed. */
function rawRest(title: string): string {
  let rest = title.replace(LITERAL, '_').replace(EMPTY_ELEMENT, '');
  while (rest.search(ELEMENT) >= 0) rest = rest.replace(ELEMENT, '$2');
  return rest;
}

/** Refuses a title with which the build stops, or makes an ID that cannot be known. */
export function refuseUnbuildable(graph: Graph, path: string, title: string): void {
  const format = graph.formatOf(path);
  if (format?.family !== 'markdown') return;
  const dialect = graph.dialectOf(path);
  const { mdx, closesTags, explicitIds } = dialect;
  const patterns = mdx || format.name === 'mdx' ? [JSX] : [closesTags && OPEN_TAG, explicitIds && ODD_ATTRIBUTES];
  const sign = patterns.map((pattern) => (pattern ? pattern.exec(rawRest(title))?.[0] : '')).find(Boolean);
  if (sign)
    throw new LitdocError(
      `the build of ${path} may read "${sign}" in that title as code`,
      `Write "\\${sign}", or put that part between backticks.`,
    );
  if (extensionRules(dialect).opener?.test(title))
    throw new LitdocError(
      `that title holds a template's tag, so its ID in ${path} is not known`,
      'Choose a title without one, or change the heading and its links by hand.',
    );
}

/** Why the ID that a page's new title has here may not be the site's. */
export function whyIdIsUnsure(graph: Graph, after: Graph, path: string, id: string): Doubt | undefined {
  const { unknown, approximate } = graph.idRulesOf(path);
  // Whatever puts a page's IDs in doubt is given as the reason for a longer one, which it lacks.
  const [old, now] = [graph, after].map((one) => {
    const match = matchAnchor(one, { place: { kind: 'file', path }, fragment: `${id}-and-more` });
    return match.status === 'unjudged' ? match.why : undefined;
  });
  return unknown ?? approximate ?? (now === old ? undefined : now);
}
