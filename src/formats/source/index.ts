// Doc blocks in source code, read as Markdown.
import { lastAtOrBefore } from '../../base/collections.ts';
import { Outline } from '../../base/outline.ts';
import { extensionOf } from '../../base/paths.ts';
import { type Span, withPlainLineEnds } from '../../base/text.ts';
import type { ScanOptions } from '../dialect.ts';
import { scanMarkdownBody } from '../markdown/index.ts';
import { addComment, emptyPage, inTextOrder, type Link, type Page } from '../page.ts';
import { commentsOf } from './comments.ts';
import { type DocBlock, docBlocksOf } from './doc-blocks.ts';
import { addDoxygen, hasCommands, withoutExamples } from './doxygen.ts';
import { LANGUAGES, type Language } from './languages.ts';
import { pageIncludedAt } from './rustdoc.ts';

/** A link, a heading or a tag, but for `Class#member` and tags without attributes, of which Javadoc is full. */
const MAY_MATTER = /\[|:\/\/|<doc:|#(?!\S)|[=-][ \t]*$|<(?=[a-zA-Z!])(?!(?![hH]\d|[dD][fF])\w+>)/m;
const DOCUMENT = /^\.(?:md|markdown|mdx|adoc|asciidoc|asc|rst|txt|pdf|png|jpe?g|gif|svg|webp)$/;
/** Code that handles Markdown describes links with such texts. */
const PLACEHOLDER = /^(?:(?:link |alt )?text|\.{2,3}|…)$/;
const SOURCE_EXTENSIONS = new Set(LANGUAGES.flatMap((language) => language.extensions));

/** Comments are full of code that looks like links: `table[k](a.b)`, or `[Foo](crate::Foo)` for rustdoc. */
function quieten(link: Link, text: string): Link[] {
  if (link.kind === 'doxygen' || /^(?:https?:\/\/|doc:(?!:))/.test(link.target)) return [link];
  if (link.syntax !== 'html' && /[\w\])]/.test(text[(link.whole?.start ?? 0) - 1] ?? '')) return [];
  if (link.kind === 'id') return [{ ...link, unused: true }];
  const path = link.target.replace(/[#?].*/s, '');
  const extension = extensionOf(path);
  const isPlainlyFile = DOCUMENT.test(extension) || (SOURCE_EXTENSIONS.has(extension) && !/\(|::|^www\./.test(path));
  const isExample = link.text && PLACEHOLDER.test(text.slice(link.text.start, link.text.end));
  if (isPlainlyFile && link.syntax !== 'html') return [isExample ? { ...link, unsure: 'example' } : link];
  const mayBeFile = extension !== '' || path.includes('/') || /^[A-Z]{4,}$/.test(path) || link.target.startsWith('#');
  return mayBeFile ? [{ ...link, unsure: isPlainlyFile && path.startsWith('.') ? undefined : 'not-plainly-file' }] : [];
}

/** Copies what was found in a block's text to the page, with offsets into the file. */
function merge(page: Page, found: Page, { lines }: DocBlock): void {
  let length = 0;
  const starts = lines.map((line) => {
    length += line.end - line.start + 1;
    return { inBlock: length - (line.end - line.start + 1), inFile: line.start };
  });
  const at = (offset: number): number => {
    const line = starts[lastAtOrBefore(starts, offset, ({ inBlock }) => inBlock)];
    return offset + (line ? line.inFile - line.inBlock : 0);
  };
  const moved = <Thing extends Span>(thing: Thing): Thing => ({ ...thing, start: at(thing.start), end: at(thing.end) });
  const { detail } = page;
  for (const link of found.links) {
    page.links.push({
      ...moved(link),
      whole: detail && link.whole && moved(link.whole),
      text: detail && link.text && moved(link.text),
    });
  }
  for (const one of found.headings)
    page.headings.push({ ...moved(one), titleStart: at(one.titleStart), titleEnd: at(one.titleEnd) });
  for (const anchor of found.anchors) page.anchors.push({ ...anchor, start: at(anchor.start) });
  for (const term of found.terms) page.terms.push({ ...term, start: at(term.start) });
  for (const directive of found.directives) page.directives.push(moved(directive));
  if (!detail || !found.detail) return;
  for (const use of found.detail.references)
    detail.references.push({ ...moved(use), text: use.text && moved(use.text) });
  for (const definition of found.detail.definitions) detail.definitions.push(moved(definition));
}

/** `strict` is for files that the config names: there every link counts. */
export function sourceScanner(language: Language, strict: boolean): (text: string, options: ScanOptions) => Page {
  const isDoxygen = language.doxygen === true;
  return (source, { detail }) => {
    const text = withPlainLineEnds(source);
    const page = emptyPage(detail);
    const addInclusion = (literal: Span): void => {
      const link = pageIncludedAt(text, literal);
      if (link) page.links.push(link);
    };
    const comments = commentsOf(
      text,
      language,
      language.name === 'Rust' && text.includes('include_str!') ? addInclusion : undefined,
    );
    for (const { body, start, end, kind } of comments) {
      if (kind !== 'docstring') addComment(page, text.slice(body.start, body.end).replace(/^[*/!]/, ''), start, end);
    }
    for (const block of docBlocksOf(text, comments)) {
      const written = block.lines.map((line) => text.slice(line.start, line.end)).join('\n');
      const markdown = withoutExamples(written);
      if (!MAY_MATTER.test(markdown) && !hasCommands(markdown, isDoxygen)) continue;
      const found = scanMarkdownBody(new Outline(markdown), 0, { dialect: {}, detail: true });
      addDoxygen(found, markdown, found.detail?.prose ?? [], isDoxygen);
      if (!strict) found.links = found.links.flatMap((link) => quieten(link, markdown));
      merge(page, found, block);
    }
    return inTextOrder(page);
  };
}
