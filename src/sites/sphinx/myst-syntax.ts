// The links and labels that MyST adds to a Markdown page.

import type { Outline } from '../../base/outline.ts';
import { withinAny } from '../../base/spans.ts';
import { applyEdits, blank, detach, type Span } from '../../base/text.ts';
import { type Dialect, defineExtension } from '../../formats/dialect.ts';
import type { Link, Page } from '../../formats/page.ts';
import { scanRst } from '../../formats/rst/index.ts';
import { BY_TITLE, hasHashInName, ROLES } from '../../formats/rst/inline.ts';
import { idOfName } from '../../formats/rst/names.ts';
import { betweenTexts } from '../../formats/selector.ts';
import { blocksOf, type Directive } from './myst-blocks.ts';
import type { MystSettings } from './myst-settings.ts';

type Traits = Pick<Link, 'kind'> & Partial<Link>;

/** `Link.scope` of an include whose own links start from its folder. */
export const REBASED = 'rebased';

/** `Link.scope` of a link with the class `external`, which is left to the browser. */
export const EXTERNAL = 'external';

const EXTERNAL_CLASS = /^>?(?: "[^"]*")?\)\{[^{}]*\.external\b/;
const ROLE_BEFORE = /(?<!\\)\{(?:std:)?(\w+)\}$/;
const WEB = /^(?:[a-z][\w+.-]*:\/\/|data:|mailto:)/i;
const OWN_SCHEME = /^(?:project|path):/;
const UNTITLED_DIRECTIVE = /^(?:image|note|tip|hint|warning|caution|important|attention|seealso)$/;
/** After a label: a directive, or a line of prose or a list that the next line makes no heading, term or table. */
const MARKED_BLOCK =
  /^\)=\s+(?:\(.+\)=\s+){0,9}(?:[`~:]{3,}\{(\w+)\}|(?!.*\)=)(?:\p{L}|[-*+] )[^|\n]*(?:$|\n(?!\s*[:~] |[ \t>]*(?:=+|-+)[ \t]*(?:\n|$))))/u;
const MAKES_ANCHORS = /^(?:auto|doxygen|argparse|click|bibliography|raw$|(?!prf|glue)\w+:\w)/;

class Additions {
  constructor(
    private readonly page: Page,
    private readonly text: Outline,
  ) {}

  textOf({ start, end }: Span): string {
    return detach(this.text.slice(start, end));
  }

  link(span: Span, traits: Traits): void {
    const target = this.textOf(span).replace(/\s+/g, ' ');
    const link: Link = { syntax: 'word', target, ...span, ...traits };
    if (target && !WEB.test(target)) this.page.links.push(hasHashInName(link) ? { ...link, isFileName: true } : link);
  }

  label(span: Span, isUntitled = false): void {
    const label = this.textOf(span);
    this.page.anchors.push({
      id: idOfName(label) || label,
      start: span.start,
      label,
      ...(isUntitled && { isUntitled }),
    });
  }

  /** `(name)=`, which marks the block after it. */
  target(span: Span): void {
    const block = MARKED_BLOCK.exec(this.text.slice(span.end, span.end + 2000));
    this.label(span, !!block && (!block[1] || UNTITLED_DIRECTIVE.test(block[1])));
  }

  /** Of `Title <target>`, or of a target alone. */
  targetIn({ start, end }: Span): Span {
    const written = this.text.chars.slice(start, end);
    const opener = written.endsWith('>') ? written.lastIndexOf('<') : -1;
    return opener < 0 ? { start, end } : { start: start + opener + 1, end: end - 1 };
  }

  toctree({ body, options }: Directive): void {
    for (const { index, 0: line } of this.text.chars.slice(body.start, body.end).matchAll(/[^\s>].*/g)) {
      const entry = this.targetIn({ start: body.start + index, end: body.start + index + line.trimEnd().length });
      const name = this.textOf(entry);
      const isPattern = options.has('glob') && /[*?[]/.test(name);
      if (isPattern) this.glob(entry, name);
      else if (!/^(?:self|genindex|modindex|search)$/.test(name))
        this.link(entry, { kind: 'source', scope: 'toctree' });
    }
  }

  /** The folder is a link of its own, so that the pattern follows it when it moves. */
  private glob({ start, end }: Span, target: string): void {
    const folderEnd = start + target.lastIndexOf('/', target.search(/[*?[]/)) + 1;
    if (folderEnd > start + 1) this.link({ start, end: folderEnd }, { kind: 'source', scope: 'folder', unused: true });
    this.link({ start: folderEnd, end }, { kind: 'label', scope: 'glob', target });
  }

  /** A Markdown link may name a term. */
  glossary({ body }: Directive): void {
    for (const { index, 0: term } of this.text.chars.slice(body.start, body.end).matchAll(/^[^\s:].{0,200}$/gm)) {
      const start = body.start + index;
      const label = this.textOf({ start, end: start + term.length }).trim();
      this.page.anchors.push({ id: `term-${label.replaceAll(' ', '-')}`, start, label, implied: true });
    }
  }

  directive(directive: Directive): void {
    const { name, argument, options } = directive;
    const [label, link, file] = [options.get('name') ?? options.get('label'), options.get('link'), options.get('file')];
    if (label && label.end > label.start) this.label(label, UNTITLED_DIRECTIVE.test(name));
    if (MAKES_ANCHORS.test(name)) this.page.generatesAnchors = true;
    if (name === 'include' || name === 'literalinclude')
      this.page.detail?.includeTags.push({ start: directive.start, end: directive.end });
    if (name === 'toctree') this.toctree(directive);
    else if (name === 'glossary') this.glossary(directive);
    else if (name === 'figure-md' && argument.end > argument.start) this.label(argument);
    else if (name === 'image' || name === 'figure') this.link(argument, { kind: 'image', syntax: 'url' });
    else if (name === 'literalinclude') this.link(argument, { kind: 'include', verbatim: true });
    else if (name === 'include') this.include(directive);
    else if (file && (name === 'raw' || name === 'csv-table')) this.link(file, { kind: 'include', verbatim: true });
    else if (link || name === 'button-ref') {
      // The cards and buttons of sphinx-design.
      const type = options.get(link ? 'link-type' : 'ref-type');
      const traits = ROLES.get(type ? this.textOf(type) : link ? '' : 'any');
      if (traits) this.link(link ?? argument, traits);
    }
  }

  private include({ argument, options }: Directive): void {
    const traits: Traits = { kind: 'include' };
    if (options.has('literal') || options.has('code')) traits.verbatim = true;
    if (options.has('relative-docs') || options.has('relative-images')) traits.scope = REBASED;
    const marks = ['start-after', 'end-before'].map((name) => this.textOf(options.get(name) ?? { start: 0, end: 0 }));
    if (marks.some(Boolean)) traits.selector = betweenTexts(...marks);
    this.link(argument, traits);
  }

  /** A role is a name in braces, and then a code span. `prose` has the offsets of the text. */
  roles(prose: string): void {
    const marks = [...prose.matchAll(/`+|\n[ \t>]*(?=\n)|<(?:project|path):[^\s<>]{1,500}>/g)];
    const closers = new Map<number, number>();
    const nextOfLength = new Map<number, number>();
    for (let i = marks.length - 1; i >= 0; i--) {
      const mark = marks[i]?.[0] as string;
      if (mark[0] === '\n') nextOfLength.clear();
      if (mark[0] !== '`') continue;
      const closer = nextOfLength.get(mark.length);
      if (closer !== undefined) closers.set(i, closer);
      nextOfLength.set(mark.length, i);
    }
    for (let i = 0; i < marks.length; i++) {
      const { index, 0: mark } = marks[i] as RegExpExecArray;
      if (mark[0] === '<')
        this.link(
          { start: index + mark.indexOf(':') + 1, end: index + mark.length - 1 },
          { kind: 'link', syntax: 'url' },
        );
      const closer = closers.get(i);
      if (closer === undefined) continue;
      const role = ROLE_BEFORE.exec(prose.slice(Math.max(0, index - 20), index))?.[1] ?? '';
      const traits = ROLES.get(role);
      const start = index + mark.length;
      // After `!` the target is only shown.
      if (traits && prose[start] !== '!') {
        const target = this.targetIn({ start, end: marks[closer]?.index ?? start });
        this.link(target, role === 'ref' && target.start === start ? { ...traits, scope: BY_TITLE } : traits);
      }
      i = closer;
    }
  }
}

/** Whatever has a scheme that MyST does not take for the web's is a reference, as `fig:plan` is. */
function withOwnScheme(link: Link, text: Outline, { schemes }: MystSettings): Link[] {
  const scheme = link.kind === 'link' && link.syntax !== 'html' && /^([a-z][\w+.-]*):(?!\/\/)/i.exec(link.target)?.[1];
  if (!scheme) return [link];
  const length = scheme.length + 1;
  if (OWN_SCHEME.test(text.slice(link.start, link.start + length))) {
    // An autolink is found among the roles.
    const isAutolink = text.chars[link.start - 1] === '<' && link.syntax !== 'angle';
    return isAutolink ? [] : [{ ...link, start: link.start + length, target: link.target.slice(length) }];
  }
  const isLabel = schemes && link.syntax === 'markdown' && scheme !== 'inv' && !schemes.includes(scheme.toLowerCase());
  return [isLabel ? { ...link, kind: 'label' } : link];
}

/** All blocks of `eval-rst` are read as one text, with blanks for what lies between them. */
function addRst(page: Page, text: Outline, directives: readonly Directive[]): void {
  let [rst, done] = ['', 0];
  for (const { name, body } of directives) {
    if (name !== 'eval-rst') continue;
    rst += blank(text.chars.slice(done, body.start)) + text.slice(body.start, body.end);
    done = body.end;
  }
  if (done === 0) return;
  const { links, anchors, generatesAnchors } = scanRst(rst, { detail: !!page.detail });
  page.links = page.links.concat(links.filter(({ kind }) => kind !== 'reference'));
  page.anchors = page.anchors.concat(anchors);
  if (generatesAnchors) page.generatesAnchors = true;
}

function extend(page: Page, text: Outline, settings: MystSettings): void {
  const { directives, labels, markdown, code } = blocksOf(text.chars);
  page.links = page.links.flatMap((link) => withOwnScheme(link, text, settings));
  for (const link of settings.hasAttributes ? page.links : [])
    if (EXTERNAL_CLASS.test(text.chars.slice(link.end, link.end + 200))) link.scope = EXTERNAL;
  const blanks = code.map((line) => ({ ...line, text: ' '.repeat(line.end - line.start) }));
  const additions = new Additions(page, text);
  for (const label of labels) additions.target(label);
  for (const directive of directives) additions.directive(directive);
  additions.roles(applyEdits(markdown, blanks));

  addRst(page, text, directives);

  const isInUnknown = withinAny(directives.flatMap(({ content, body }) => (content === 'unknown' ? body : [])));
  for (const link of page.links) if (isInUnknown(link.start)) link.unsure = 'directive-not-markdown';

  if (settings.hasAttributes) for (const anchor of page.anchors) anchor.label ??= anchor.id;
  for (const { id, start } of page.headings) if (id) page.anchors.push({ id, start, label: id, implied: true });
  const own = /^ +heading_anchors: *(\d)/m.exec(text.chars.slice(0, 2000))?.[1];
  // Below that depth a heading has only the ID that docutils gives it.
  const depth = own === undefined ? settings.anchorDepth : Number(own);
  for (const heading of page.headings) if (heading.level > depth) heading.idSource = idOfName(heading.title);
}

const extension = defineExtension('myst', (settings: MystSettings) => ({
  prepare: (text, isMarkdown) => (isMarkdown ? blocksOf(text).markdown : text),
  extend: (page, text, isMarkdown) => isMarkdown && extend(page, text, settings),
}));

export function mystDialect(settings: MystSettings): Dialect {
  return { myst: true, explicitIds: settings.hasAttributes, math: settings.hasMath, extension: extension(settings) };
}
