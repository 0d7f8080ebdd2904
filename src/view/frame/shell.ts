// The HTML that every page of the view has around its own matter.
import { checksum } from '../../base/checksum.ts';
import type { Addresses } from '../addresses.ts';
import type { Book } from '../book.ts';
import { type Html, type HtmlChild, html } from '../html.ts';
import type { Body } from '../render/body.ts';
import { NAME_SLOT } from './data/shapes.ts';
import { icon } from './icons.ts';

export interface Matter extends Partial<Pick<Body, 'outline' | 'needs'>> {
  title: string;
  main: HtmlChild;
  layout?: Body['layout'] | 'wide';
  /** The file or folder that is shown, and the file whose text that is: for a folder, its README. */
  path?: string;
  file?: string;
  /** The name of one of the view's own pages. */
  own?: string;
}

/** Some browsers give a page on disk no origin for `'self'` to match. From the web, `file:` can never be loaded. */
function policyFor({ live }: Addresses): string {
  const own = live ? "'self'" : "'self' file:";
  return [
    "default-src 'none'",
    `script-src ${own}`,
    `style-src ${own} 'unsafe-inline'`,
    `font-src ${own} data:`,
    `img-src ${own} data: https: http:`,
    `media-src ${own} data:`,
    ...(live ? ["connect-src 'self'"] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

export const OWN_TITLES = {
  'contents.html': 'Contents',
  'glossary.html': 'Glossary',
  'tags.html': 'Tags',
  'graph.html': 'Link graph',
  'problems.html': 'Broken links',
};

const FAVICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path fill="#3b78c4" d="M3 1h10v14l-5-4-5 4z"/></svg>',
)}`;

function bar({ name, rev }: Book, addresses: Addresses): Html {
  const tool = (action: string, label: string, inside: HtmlChild): Html =>
    html`<button type="button" class="ld-tool ld-tool-${action}" data-action="${action}" aria-label="${label}" title="${label}">${inside}</button>`;
  const revision = rev ?? 'Work tree';
  return html`<header class="ld-bar">
${tool('menu', 'Navigation', icon('menu'))}
<a class="ld-book-name" href="${addresses.page('')}">${name}</a>
${
  addresses.live
    ? tool('revision', `Revision: ${revision}`, html`${icon('branch')}<span>${revision}</span>`)
    : rev !== undefined && html`<span class="ld-note">${rev}</span>`
}
${tool('search', 'Search', html`${icon('search')}<span>Search</span><kbd aria-hidden="true">/</kbd>`)}
${tool('theme', 'Switch between light and dark', icon('theme'))}
${tool('keys', 'Keyboard shortcuts', icon('keys'))}
</header>`;
}

/** The trees are the same on every page, so a script fills them in. Without it, the links lead to the same lists. */
function pane({ own }: Matter, addresses: Addresses): Html {
  const links = Object.entries(OWN_TITLES).map(
    ([name, title]) =>
      html`<li><a href="${addresses.own(name)}"${name === own && html` aria-current="page"`}>${title}</a></li>`,
  );
  return html`<nav class="ld-pane" id="litdoc-pane" aria-label="Book">
<div class="ld-trees" id="litdoc-trees"></div>
<ul class="ld-own-pages">${links}<li><a href="${addresses.page('')}">Files</a></li></ul>
</nav>`;
}

function outlineOf({ outline = [], file }: Matter, addresses: Addresses): HtmlChild {
  const named = outline.filter(({ anchor, title }) => anchor && title.trim());
  const isTitle = named.slice(1).every(({ level }) => level > (named[0]?.level ?? 0));
  const entries = named.slice(Number(isTitle));
  const top = entries.reduce((least, { level }) => Math.min(least, level), 6);
  const items = entries
    .filter(({ level }) => level - top < 3)
    .map(({ level, title, anchor }) => {
      const id = file === undefined ? anchor : addresses.elementId(file, anchor);
      return html`<li data-depth="${level - top}"><a href="#${encodeURIComponent(id.toWellFormed())}">${title}</a></li>`;
    });
  return (
    items.length > 1 &&
    html`<nav class="ld-outline" aria-label="On this page"><p class="ld-label">On this page</p><ul>${items}</ul></nav>`
  );
}

export function shell(book: Book, matter: Matter, addresses: Addresses): string {
  const { title, layout = 'prose', path, file, needs = [] } = matter;
  const inside = html`<main class="ld-main" id="litdoc-main" tabindex="-1">${matter.main}</main>
${outlineOf(matter, addresses)}`;
  const settings = {
    name: book.name,
    home: addresses.page(''),
    own: addresses.own(NAME_SLOT),
    asset: addresses.asset(NAME_SLOT),
    rev: book.rev,
    live: addresses.live,
  };
  const state = { path, file, version: addresses.live && checksum(inside.text) };
  return html`<!doctype html>
<html lang="en" data-litdoc="${JSON.stringify(settings)}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policyFor(addresses)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${title === book.name ? title : `${title} · ${book.name}`}</title>
<link rel="icon" href="${FAVICON}">
${needs.includes('math') && html`<link rel="stylesheet" href="${addresses.asset('katex.css')}">`}
<link rel="stylesheet" href="${addresses.asset('view.css')}">
<script src="${addresses.asset('view.js')}"></script>
</head>
<body class="ld-frame">
<a class="ld-skip" href="#litdoc-main">Skip to the page</a>
${bar(book, addresses)}
${pane(matter, addresses)}
<div class="ld-sheet" id="litdoc-sheet" data-layout="${layout}" data-page="${JSON.stringify(state)}">
${inside}
</div>
</body>
</html>
`.text;
}
