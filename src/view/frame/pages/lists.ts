// The pages that list something from the whole tree: contents, glossary and tags.

import { groupBy } from '../../../base/collections.ts';
import { isGenerated } from '../../../formats/regions.ts';
import type { NavEntry } from '../../../graph/navigation/entry.ts';
import { compareNames } from '../../../graph/navigation/folders.ts';
import { allEntities } from '../../../names/entities.ts';
import { idKey } from '../../../names/names.ts';
import { allPages, sectionAt, titleOf } from '../../../pages/titles.ts';
import type { Addresses } from '../../addresses.ts';
import type { Book } from '../../book.ts';
import { type Html, html } from '../../html.ts';
import { contentsOf } from '../order.ts';
import type { Matter } from '../shell.ts';

export type OwnPage = (book: Book, addresses: Addresses) => Omit<Matter, 'title'>;

export const contentsPage: OwnPage = ({ graph }, addresses) => {
  const list = (nodes: readonly NavEntry[]): Html =>
    html`<ul>${nodes.map(
      ({ title, path, fragment, children }) =>
        html`<li>${path === undefined ? html`<b>${title}</b>` : html`<a href="${addresses.page(path, fragment)}">${title}</a>`}${children.length > 0 && list(children)}</li>`,
    )}</ul>`;
  const nodes = contentsOf(graph);
  const main = html`<p>Source files and all others are in the <a href="${addresses.page('')}">folders</a>.</p>
<div class="ld-contents">${nodes.length > 0 && list(nodes)}</div>`;
  return { main };
};

export const glossaryPage: OwnPage = ({ graph }, addresses) => {
  const terms = graph.memo(allPages).flatMap((path) => {
    const page = graph.page(path);
    return page.terms.filter(({ name, start }) => name && !isGenerated(page, start)).map((term) => ({ ...term, path }));
  });
  if (terms.length === 0)
    return {
      main: html`<p>No page defines a term. Mark one where it is explained, as in <code>${'<dfn>term</dfn>'}</code>.</p>`,
    };
  const entries = terms
    .sort((a, b) => compareNames(a.name, b.name))
    .map(
      ({ name, meaning, id, path, start }) =>
        html`<dt><a href="${addresses.page(path, id ?? sectionAt(graph, path, start))}">${name}</a></dt><dd>${meaning} <span class="ld-note">${titleOf(graph, path)}</span></dd>`,
    );
  return { main: html`<dl class="ld-glossary">${entries}</dl>` };
};

export const tagsPage: OwnPage = ({ graph }, addresses) => {
  const uses = graph.memo(allEntities).flatMap((entity) => [...new Set(entity.tags)].map((tag) => ({ tag, entity })));
  if (uses.length === 0)
    return { main: html`<p>No page has tags. Give some in front matter, as in <code>tags: [design, git]</code>.</p>` };
  const groups = [...groupBy(uses, ({ tag }) => idKey(tag))]
    .sort(([a], [b]) => compareNames(a, b))
    .map(([key, members]) => ({ anchor: `tag-${key.replace(/\s+/g, '-')}`, title: members[0]?.tag ?? key, members }));
  const cloud = groups.map(
    ({ anchor, title, members }) =>
      html`<li><a href="#${encodeURIComponent(anchor.toWellFormed())}">${title} <span class="ld-note">${members.length}</span></a></li>`,
  );
  const sections = groups.map(({ anchor, title, members }) => {
    const items = members
      .map(({ entity }) => entity)
      .sort((a, b) => compareNames(a.title, b.title))
      .map(
        ({ path, fragment, title }) =>
          html`<li><a href="${addresses.page(path, fragment)}">${title}</a> <span class="ld-path">${path}</span></li>`,
      );
    return html`<h2 id="${anchor}">${title}</h2><ul>${items}</ul>`;
  });
  return { main: html`<ul class="ld-tags">${cloud}</ul><div class="ld-groups">${sections}</div>` };
};

export const graphPage: OwnPage = (_, addresses) => ({
  layout: 'wide',
  main: html`<div class="ld-whole-graph"></div>
<noscript><p>The picture needs JavaScript. Each page lists what links to it, and the <a href="${addresses.own('contents.html')}">contents</a> list every page.</p></noscript>`,
});
