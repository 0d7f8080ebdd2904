import { remember } from '../../base/collections.ts';
import type { Outline } from '../../base/outline.ts';
import { detach, type Span, subtractSpans, type TextEdit } from '../../base/text.ts';
import { hasScheme } from '../destination.ts';
import { type Dialect, extensionRules, type ScanOptions } from '../dialect.ts';
import { frontMatterEnd } from '../front-matter.ts';
import { addFrontMatterLinks } from '../front-matter-links.ts';
import { addHtml } from '../html.ts';
import { addComment, emptyPage, type Heading, inTextOrder, type Link, type Page, type Slip } from '../page.ts';
import { scanTemplated } from '../templates.ts';
import { urlMatcher } from '../urls.ts';
import { BlockScanner } from './blocks.ts';
import { addBlockIds, addImports, isModuleCode, splitHeadingId } from './extensions.ts';
import { type InlineContext, InlineScanner } from './inline.ts';
import { Landmarks } from './landmarks.ts';
import { plainText, simpleText } from './plain-text.ts';
import type { BlockSink } from './sink.ts';
import { findSlips } from './slips.ts';
import { type Definition, normalizeLabel, readDefinition, resolveEscapes } from './syntax.ts';

/** Text whose inlines wait until every definition of the page is known. */
interface Block {
  content: string;
  start: number;
  heading: Heading | undefined;
}

const WEB_URL = /^https?:\/\//;

function noteIdSource(
  heading: Heading,
  content: string,
  markup: TextEdit[],
  { hasAltText, lacksUrls, footnotes }: NonNullable<Dialect['idText']>,
  cited: ReadonlySet<string>,
): void {
  const edits = markup.map((edit) => {
    const written = content.slice(edit.start, edit.end);
    const number =
      footnotes && written.startsWith('[^') ? [...cited].indexOf(normalizeLabel(written.slice(1, -1))) + 1 : 0;
    if (number > 0) return { ...edit, text: footnotes === 'number' ? String(number) : written };
    const alt = hasAltText ? /^!\[([^\]]*)/.exec(written)?.[1] : undefined;
    if (alt !== undefined) return { ...edit, text: plainText(alt, []) };
    return lacksUrls && /^<?https?:\/\//.test(written) ? { ...edit, text: '' } : edit;
  });
  const source = plainText(content, edits);
  if (source !== heading.title) heading.idSource = detach(source);
}

class PageBuilder implements BlockSink, InlineContext {
  readonly dialect: ScanOptions['dialect'];
  readonly definitions = new Map<string, Link>();
  readonly footnotes = new Set<string>();
  readonly cited = new Set<string>();
  readonly labels: { label: string; name: string; start: number }[] = [];
  readonly redefinitions: Slip[] = [];
  private readonly blocks: Block[] = [];

  constructor(
    readonly page: Page,
    private readonly options: ScanOptions,
  ) {
    this.dialect = options.dialect;
  }

  inline(content: string, start: number): void {
    let done = 0;
    const mayDefine = this.dialect.pythonMarkdown && content.includes(']:');
    for (const { index, 0: indent } of mayDefine ? content.matchAll(/\n[ \t]*(?=\[[^^])/g) : []) {
      const found = index >= done ? readDefinition(content, index + indent.length) : undefined;
      if (!found) continue;
      if (index > done) this.prose(content.slice(done, index), start + done);
      this.definition(found, content, start);
      done = found.end;
    }
    if (done === 0 || done < content.length) this.prose(content.slice(done), start + done);
  }

  private prose(content: string, start: number): void {
    const { page, dialect } = this;
    if (dialect.mdx && isModuleCode(content)) {
      addImports(page, content, start);
      return;
    }
    if (dialect.explicitIds || dialect.wikiLinks) addBlockIds(page, content, start, dialect);
    this.blocks.push({ content, start, heading: undefined });
  }

  heading(written: string, titleStart: number, level: number, { start, end }: Span): void {
    const split = this.dialect.explicitIds ? splitHeadingId(written, this.dialect) : undefined;
    const content = split ? split.title : written;
    const simple = this.page.detail ? undefined : simpleText(content);
    const title = simple ? detach(simple) : '';
    const heading: Heading = { level, title, titleStart, titleEnd: titleStart + content.length, start, end };
    if (split?.id) heading.id = detach(split.id);
    this.page.headings.push(heading);
    if (simple === undefined) this.blocks.push({ content, start: titleStart, heading });
  }

  plainLink(target: string, start: number): void {
    this.page.links.push({
      kind: 'link',
      syntax: 'markdown',
      target: detach(target),
      start,
      end: start + target.length,
    });
  }

  html(content: string, start: number): void {
    if (content.startsWith('{/*'))
      addComment(this.page, content.slice(3, content.indexOf('*/')), start, start + content.length);
    else addHtml(this.page, content, start);
  }

  definition({ name, destination, start, end }: Definition, content: string, base: number): void {
    const label = detach(normalizeLabel(name));
    const link: Link = {
      kind: 'link',
      syntax: destination.angled ? 'angle' : 'markdown',
      target: resolveEscapes(content.slice(destination.start, destination.end)),
      start: base + destination.start,
      end: base + destination.end,
      label,
      unused: true,
    };
    const first = remember(this.definitions, label, () => link);
    this.labels.push({ label, name, start: base + start });
    if (first.target !== link.target) {
      const span = { start: base + start + 1, end: base + start + 1 + name.length };
      this.redefinitions.push({ kind: 'redefinition', ...span, target: detach(name), meant: first.target });
    }
    this.page.links.push(link);
    if (!this.page.detail) return;
    link.whole = { start: base + start, end: base + content.slice(0, end).trimEnd().length };
    this.page.detail.definitions.push({ label, name, ...link.whole });
  }

  footnote(name: string, span: Span): void {
    const label = normalizeLabel(`^${name}`);
    this.footnotes.add(label);
    this.page.detail?.definitions.push({ label, name: `^${name}`, ...span });
  }

  finish(): void {
    const { detail } = this.page;
    for (const { content, start, heading } of this.blocks) {
      const markup: TextEdit[] | undefined = detail || heading ? [] : undefined;
      new InlineScanner(this, content, start, markup).scan();
      if (heading && markup) heading.title = detach(plainText(content, markup));
      if (heading && markup && this.dialect.idText)
        noteIdSource(heading, content, markup, this.dialect.idText, this.cited);
      if (!detail || !markup) continue;
      for (const span of subtractSpans({ start: 0, end: content.length }, markup)) {
        detail.prose.push({ start: start + span.start, end: start + span.end });
      }
    }
    const { urls } = this.options;
    if (urls)
      this.page.links = this.page.links.filter(
        ({ kind, target }) => kind === 'id' || !WEB_URL.test(target) || urlMatcher(urls).test(target),
      );
    inTextOrder(this.page);
  }
}

/** Markdown with plain line ends, from offset `from`. */
export function scanMarkdownBody(written: Outline, from: number, options: ScanOptions, seeksSlips = false): Page {
  return scanTemplated(written, options.dialect, (text) => {
    // An edit needs all of the prose.
    const builder = scanBlocks(text, from, options, !options.detail);
    const { page, redefinitions } = builder;
    if (!seeksSlips) return page;
    const detailed = (): Page =>
      page.detail ? page : scanBlocks(text, from, { ...options, detail: true }, false).page;
    // `[//]: # (a comment)` defines nothing that is meant to be used.
    const slips = [...redefinitions.filter(({ meant }) => !/^#?$/.test(meant)), ...findSlips(text, builder, detailed)];
    if (slips.length > 0) page.slips = slips;
    return page;
  });
}

function scanBlocks(text: Outline, from: number, options: ScanOptions, skips: boolean): PageBuilder {
  const page = emptyPage(options.detail);
  const builder = new PageBuilder(page, options);
  const landmarks = skips ? new Landmarks(text.chars, options) : undefined;
  new BlockScanner(text, options.dialect, builder, landmarks).scan(from);
  if (landmarks?.trustedLabels.some((label) => !builder.definitions.has(normalizeLabel(label))))
    return scanBlocks(text, from, options, false);
  builder.finish();
  if (options.dialect.extension && /^\[[^\]\n]{0,200}\{[{%].{0,200}\]: /m.test(text.chars)) {
    for (const link of page.links) if (link.kind === 'id') link.unsure = 'template-definitions';
  }
  return builder;
}

export function scanMarkdown(source: Outline, options: ScanOptions): Page {
  const text = source.withPlainLineEnds();
  const bodyStart = frontMatterEnd(text.chars, options.dialect);
  const mdx = bodyStart > 0 ? extensionRules(options.dialect).isMdx?.(text.slice(0, bodyStart)) : undefined;
  const own = mdx === undefined ? options : { ...options, dialect: { ...options.dialect, mdx, commentIds: !mdx } };
  const page = scanMarkdownBody(text, bodyStart, own, true);
  if (bodyStart > 0) page.frontMatter = detach(text.slice(0, bodyStart));
  for (const link of options.dialect.fileNames ? page.links : [])
    if (link.kind === 'link' && link.syntax !== 'html' && !hasScheme(link.target)) link.isFileName = true;
  addFrontMatterLinks(page, options.dialect);
  return page;
}
