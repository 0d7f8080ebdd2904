// What links to a page, with the words around each link.
import { groupBy } from '../../base/collections.ts';
import type { Span } from '../../base/text.ts';
import { count } from '../../base/words.ts';
import { plainWords } from '../../formats/plain-words.ts';
import type { Graph } from '../../graph/graph.ts';
import { compareNames } from '../../graph/navigation/folders.ts';
import { type Reference, referencesTo, usesOf } from '../../graph/references.ts';
import { isDocument, sectionAt, titleAt, titleOf } from '../../pages/titles.ts';
import type { Addresses } from '../addresses.ts';
import { type Html, type HtmlChild, html } from '../html.ts';

const [PAGES_IN_SIGHT, PAGES_WITH_CONTEXT, CONTEXTS_A_PAGE] = [8, 60, 3];
const [MARKUP_REACH, WORDS_REACH] = [400, 90];
/** A blank line, a list item, a heading or a row of a table, in prose or in a comment. */
const BLOCK_BREAK = /\n[ \t/#*]*(?=\r?\n)|\n[ \t/#]*(?:[-*+]+|\d+\.|#+|=+)[ \t]|\n(?=\|)|\n\.\. /;
const COMMENT_MARK = /(?:^|\n)[ \t]*(?:\/\/[/!]?|\/\*+|\*\/?|#+|--|;+)/g;

/** All of each use, with its text. Only a page that is scanned with detail has those of an inline link. */
function usesOfLink(graph: Graph, { from, link }: Reference): (Span & { text?: Span })[] {
  const detailed = graph.source(from)?.page.links.find(({ start }) => start === link.start) ?? link;
  return usesOf(graph, { from, link: detailed }).map((use) => ({ ...use, ...('whole' in use && use.whole) }));
}

function contextOf(graph: Graph, from: string, use: Span & { text?: Span }): HtmlChild {
  const source = graph.source(from);
  if (!source) return false;
  const { text, embedding } = source;
  const clean = (markup: string): string =>
    plainWords(isDocument(graph, from) ? markup : markup.replace(COMMENT_MARK, ' ')).toWellFormed();
  let before = `\n${text.slice(Math.max(0, use.start - MARKUP_REACH), use.start)}`;
  let after = text.slice(use.end, use.end + MARKUP_REACH);
  if (embedding) {
    before = before.replace(/^[\s\S]*(?<!\\)"/, '');
    after = after.replace(/(?:\\n)?(?<!\\)"[\s\S]*/, '');
  } else if (graph.settingLinks.has(from))
    [before, after] = [before.replace(/^[\s\S]*\n/, ''), after.replace(/\n[\s\S]*/, '')];
  const lead = clean(before.split(BLOCK_BREAK).at(-1) ?? '').trimStart();
  const tail = clean(after.split(BLOCK_BREAK)[0] ?? '').trimEnd();
  const { start, end } = use.text ?? use;
  return html`${lead.length > WORDS_REACH ? `…${lead.slice(-WORDS_REACH).replace(/^\S{0,20} /, '')}` : lead}<mark>${plainWords(text.slice(start, end))}</mark>${
    tail.length > WORDS_REACH ? `${tail.slice(0, WORDS_REACH).replace(/ \S{0,20}$/, '')}…` : tail
  }`;
}

function entry(graph: Graph, from: string, references: readonly Reference[], addresses: Addresses): Html {
  const uses = references.flatMap((reference) => usesOfLink(graph, reference)).slice(0, CONTEXTS_A_PAGE);
  const section = uses[0] && sectionAt(graph, from, uses[0].start);
  const titles = new Set([titleOf(graph, from), titleAt(graph, from, section)]);
  return html`<li><a href="${addresses.page(from, section)}">${[...titles].join(' › ')}</a> <span class="ld-path">${from}</span>
${uses.map((use) => html`<p>${contextOf(graph, from, use)}</p>`)}</li>`;
}

export function backlinks(graph: Graph, path: string, addresses: Addresses): HtmlChild {
  const references = referencesTo(graph, path).filter(
    ({ from, missing }) => from !== path && (!missing || !graph.locate(path)),
  );
  const pages = [...groupBy(references, ({ from }) => from)].sort(([a], [b]) => compareNames(a, b));
  if (pages.length === 0) return false;
  graph.loadSources(pages.slice(0, PAGES_WITH_CONTEXT).map(([from]) => from));
  const items = pages.map(([from, own], i) =>
    entry(graph, from, i < PAGES_WITH_CONTEXT ? own.slice(0, CONTEXTS_A_PAGE) : [], addresses),
  );
  const rest = items.slice(PAGES_IN_SIGHT);
  return html`<section class="ld-backlinks" aria-label="What links here">
<h2 class="ld-label">What links here</h2>
<ul>${items.slice(0, PAGES_IN_SIGHT)}</ul>
${rest.length > 0 && html`<details><summary>${count(rest.length, 'more page')}</summary><ul>${rest}</ul></details>`}
</section>`;
}
