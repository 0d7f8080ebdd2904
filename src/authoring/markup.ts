// Writes text, links and lists in the format of one page.

import { once } from '../base/collections.ts';
import { type Encoding, percents, UTF8 } from '../base/encoding.ts';
import { extensionOf, folderOf, relativePath } from '../base/paths.ts';
import type { Link } from '../formats/page.ts';
import { commentFor } from '../formats/table.ts';
import { escapePath } from '../graph/escape.ts';
import type { Graph } from '../graph/graph.ts';
import type { Address } from '../graph/resolution.ts';
import { type Model, respell } from '../graph/spell.ts';

const entity = (character: string): string => `&#${character.codePointAt(0)};`;
/** Two semicolons start a list of terms, also where the first ends an entity. */
const withoutTermMark = (markup: string): string => markup.replace(/(?<=;);/g, entity);
// Made at their first use: every run would pay for building Unicode's classes.
// An escaped brace would still start a tag of Liquid or Nunjucks, so what follows it is escaped too.
const MARKDOWN_MARKUP = once(() => /[\\`*[\]<|~{}$]|(?<=\{)[%#]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)/gu);
/** Marks, and what starts a macro, an address, an index term or an entity. */
const ASCIIDOC_MARKUP = once(
  () =>
    /[[\]<>{`*#^~|"\\+]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=[:/])|(?<=image|menu|icon):|&(?=#?\w+;)|\$(?=\$)|@(?=\w)|\((?=\()/gu,
);
/** Asciidoctor formats the text of a line before it looks for macros, and so within their targets too. */
const ASCIIDOC_IN_TARGET = /[ <>`*^~|"'+&$;:@]|_(?![a-zA-Z\d])|\((?=\(|(?:C|R|TM)\))|-(?=-)|\.(?=\.\.)/g;
/** A cross reference has no escapes. */
const fitsXref = (path: string): boolean => path.search(ASCIIDOC_IN_TARGET) < 0 && !/[#%?[\]{}\\]|^[!(),=-]/.test(path);

export class Markup {
  readonly isAsciidoc: boolean;
  private readonly isPy: boolean;
  private readonly isRst: boolean;

  constructor(
    private readonly graph: Graph,
    private readonly path: string,
    private readonly encoding: Encoding = UTF8,
  ) {
    const format = graph.formatOf(path);
    this.isAsciidoc = format?.family === 'asciidoc';
    this.isRst = format?.family === 'rst';
    this.isPy = format?.name === 'asciidoc-py';
  }

  /** Spells out what the page's encoding lacks. */
  encodable(text: string): string {
    return text.replace(/[^\0-\x7f]/gu, (character) =>
      this.encoding.canWrite(character) ? character : entity(character),
    );
  }

  /** Plain words, on one line. */
  text(plain: string): string {
    const line = plain.replace(/\s+/g, ' ').trim();
    if (this.isRst) return line.replace(/[\\`<]/g, '\\$&');
    if (this.isAsciidoc) return withoutTermMark(this.encodable(line.replace(ASCIIDOC_MARKUP(), entity)));
    return this.encodable(line.replace(MARKDOWN_MARKUP(), '\\$&'));
  }

  comment(words: string): string | undefined {
    return commentFor(this.graph.formatOf(this.path), this.graph.dialectOf(this.path), words);
  }

  bold(markup: string): string {
    return this.isAsciidoc ? `*${markup}*` : `**${markup}**`;
  }

  private kindFor({ path }: Address): Link['kind'] {
    const isXref = this.isAsciidoc && !this.isPy && this.graph.formatOf(path)?.family === 'asciidoc';
    return isXref && fitsXref(relativePath(folderOf(this.path), path)) ? 'xref' : 'link';
  }

  destination(place: Address): string {
    const link: Link = {
      kind: this.kindFor(place),
      isFileName: !place.fragment && this.graph.dialectOf(this.path).fileNames,
      syntax: this.isAsciidoc ? 'asciidoc' : this.isRst ? 'rst' : 'markdown',
      target: '',
      start: 0,
      end: 0,
    };
    // Only a cross reference is rewritten, so a link must name the page that is built.
    const isBuilt = this.isAsciidoc && link.kind === 'link' && this.graph.formatOf(place.path)?.family === 'asciidoc';
    const model: Model = {
      link,
      raw: '',
      // Sphinx's URLs keep their ending, which not every server adds.
      path: this.isRst ? 'page.html' : '',
      target: '',
      encoding: this.encoding,
      manner: { prefix: '', rule: 0, ending: isBuilt ? ['.html', extensionOf(place.path)] : undefined },
    };
    const spelled = respell(this.graph, this.path, model, place);
    // Some renderers take all that stands before a colon for a scheme.
    if (spelled !== undefined)
      return link.kind === 'link' && !link.isFileName
        ? spelled.replace(/^[^/#]*/, (first) => first.replaceAll(':', percents))
        : spelled;
    const plain = escapePath(relativePath(folderOf(this.path), place.path), '', {
      ...model,
      link: { ...link, kind: 'link' },
    });
    return place.fragment ? `${plain}#${encodeURIComponent(place.fragment)}` : (plain ?? '');
  }

  /** Under Sphinx a label or a document's name, which it checks; else a URL. */
  private inRst(shown: string, to: Address | string): string {
    if (typeof to === 'string') return `\`${shown} <${to}>\`__`;
    const traits = to.fragment ? ({ kind: 'label' } as const) : ({ kind: 'source', scope: 'doc' } as const);
    const link: Link = { ...traits, syntax: 'rst', target: '', start: 0, end: 0 };
    const name = respell(this.graph, this.path, { link, raw: '', path: '', target: '', encoding: this.encoding }, to);
    return name ? `:${to.fragment ? 'ref' : 'doc'}:\`${shown} <${name}>\`` : this.inRst(shown, this.destination(to));
  }

  /** `shown` is markup already. */
  wrap(shown: string, to: Address | string): string {
    if (this.isRst) return this.inRst(shown, to);
    const destination = typeof to === 'string' ? to : this.destination(to);
    if (!this.isAsciidoc) return `[${shown}](${destination})`;
    if (typeof to !== 'string' && to.path === this.path && to.fragment) return `<<${to.fragment},${shown}>>`;
    const isXref = typeof to !== 'string' && this.kindFor(to) === 'xref';
    const target =
      typeof to === 'string' || isXref
        ? destination.replaceAll(' ', '%20')
        : destination.replace(/^[^#]*/, (path) => path.replace(ASCIIDOC_IN_TARGET, percents));
    // In a macro's brackets, an equals sign would start an attribute.
    return `${isXref ? 'xref' : 'link'}:${target}[${withoutTermMark(shown.replaceAll('=', entity))}]`;
  }

  link(title: string, to: Address | string): string {
    return this.wrap(this.text(title), to);
  }

  /** `depth` starts at 0. */
  item(markup: string, depth = 0): string {
    if (this.isAsciidoc) return `${'*'.repeat(depth + 1)} ${markup}`;
    return `${' '.repeat(depth * (this.graph.dialectOf(this.path).listIndent ?? 2))}- ${markup}`;
  }

  code(lines: readonly string[], language = ''): string[] {
    const mark = this.isAsciidoc ? '-' : '`';
    const runs = lines.map((line) => new RegExp(`^\\s*(${mark}*)`).exec(line)?.[1]?.length ?? 0);
    const fence = mark.repeat(runs.reduce((longest, run) => Math.max(longest, run + 1), this.isAsciidoc ? 4 : 3));
    if (!this.isAsciidoc) return [fence + language, ...lines.map((line) => this.encodable(line)), fence];
    // AsciiDoc acts on these even in a listing, and asciidoc.py ends one at any row of dashes.
    return [
      fence,
      ...lines.map((line) => this.encodable(line).replace(/^(?=(?:include|ifn?def|ifeval|endif)::|-{4,}\s*$)/, ' ')),
      fence,
    ];
  }
}
