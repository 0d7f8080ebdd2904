// AsciiDoc, by Asciidoctor. In its secure mode it reads no file and no URL, and includes come from the snapshot.

import type { Document, Extensions } from '@asciidoctor/core';
import { once } from '../../../base/collections.ts';
import { library } from '../../../base/libraries.ts';
import { asciidocSelector } from '../../../formats/selector.ts';
import { attributesIn, booksOf } from '../../../graph/books.ts';
import type { Renderer, Rendering } from '../rendering.ts';
import { converterFor, withOwnClasses } from './converter.ts';
import { markedAsciidoc } from './marking.ts';

/** The graph gives the IDs, and the frame the contents. */
const FIXED = { 'sectids!': '', 'toc!': '', 'source-highlighter!': '', 'notitle!': '', showtitle: '' };
/** They describe a book's own front, or a place in it. */
const NOT_INHERITED = /^(?:leveloffset|doctitle|author.*|email|rev\w+|backend|toc|sectids|source-highlighter)$/;

const asciidoctor = once(() => {
  const loaded = library('@asciidoctor/core')();
  loaded.LoggerManager.setLogger(loaded.NullLogger.create());
  return loaded;
});

/** Those of its book where the page begins, then the site's and the config's. The page may change them. */
function attributesOf({ graph, path }: Rendering): Record<string, string> {
  const values = new Map<string, unknown>();
  for (const book of booksOf(graph, path).slice(0, 1))
    for (const name of book.settings.keys()) {
      const value = NOT_INHERITED.test(name) ? undefined : attributesIn(graph, book, path, { step: 0 })(name);
      if (value !== undefined && value !== `{${name}}`) values.set(name, value);
    }
  for (const [name, value] of Object.entries({ ...graph.siteOf(path).attributes, ...graph.config.attributes }))
    values.set(name, value);
  if (graph.formatOf(path)?.name === 'asciidoc-py') values.set('compat-mode', '');
  values.delete('backend');
  return { ...Object.fromEntries([...values].map(([name, value]) => [name, `${value}@`])), ...FIXED };
}

function includesOf(rendering: Rendering): Extensions.Registry {
  const { marks, graph, path } = rendering;
  /** For each include's token, the files and parts that led to it. */
  const trails = new Map<string, string[]>();
  const textOf = (target: string, options: Record<string, unknown>): { text: string; isPage: boolean } | undefined => {
    const [mark] = marks.linksIn(target);
    if (!mark) return undefined;
    // Asciidoctor has put the attributes into these options.
    return rendering.include({ ...mark.link, selector: asciidocSelector(options) }, mark.part, (part, spans) => {
      if (mark.link.verbatim || graph.formatOf(part.path)?.family !== 'asciidoc')
        return { text: spans.map(({ start, end }) => part.text.slice(start, end)).join(''), isPage: false };
      const [trail, step] = [trails.get(target) ?? [`${path} 0`], `${part.path} ${spans[0]?.start}`];
      if (trail.includes(step)) return undefined;
      const text = markedAsciidoc(rendering, part, spans);
      for (const [, token = ''] of text.matchAll(/include::(\w+)\[/g)) trails.set(token, [...trail, step]);
      return { text, isPage: true };
    });
  };
  const registry = asciidoctor().Extensions.create();
  registry.includeProcessor(function (this: Extensions.IncludeProcessorDsl) {
    this.handles(() => true);
    this.process((_, reader, target, options) => {
      const { text, isPage } = textOf(target, options) ?? {
        text: 'optional-option' in options ? '' : `Not included: ${target}`,
        isPage: false,
      };
      // Its name tells Asciidoctor whether to look for directives in it.
      const name = isPage ? 'part.adoc' : 'part.text';
      reader.pushInclude(text, name, name, 1, options);
    });
  });
  return registry;
}

function bylineOf(rendering: Rendering, document: Document): string {
  const names = ['authors', 'revnumber', 'revdate', 'revremark'];
  const facts = names.map((name) => document.getAttribute(name)).filter(Boolean);
  return facts.length > 0 ? `<p class="${rendering.classes('adoc-small')}">${facts.join(' · ')}</p>` : '';
}

export const renderAsciidoc: Renderer = (rendering) => {
  const { part, marks } = rendering;
  const marked = markedAsciidoc(rendering, part, [
    { start: part.page.frontMatter?.length ?? 0, end: part.text.length },
  ]);
  const document = asciidoctor().load(marked, {
    safe: 'secure',
    attributes: attributesOf(rendering),
    extension_registry: includesOf(rendering),
    converter: converterFor(rendering, asciidoctor().Html5Converter.create()),
  });
  const html = withOwnClasses(rendering, document.convert())
    .replace(/^<h1.*<\/h1>/, (title) => title + bylineOf(rendering, document))
    // The brackets are for a reference that Asciidoctor cannot follow.
    .replace(new RegExp(`>\\[(${marks.source})\\]</a>`, 'g'), '>$1</a>');
  return { html, layout: 'prose' };
};
