// A doc block as Markdown, with the conventions of Doxygen, Javadoc, JSDoc and Python's docstrings.
import { remember } from '../../../base/collections.ts';
import type { Language } from '../../../formats/source/languages.ts';
import { escapeHtml } from '../../html.ts';
import { languageOfFile } from '../highlight.ts';
import type { Rendering } from '../rendering.ts';
import { type Holds, inlineMarkdown, withBreaks } from './inline.ts';
import { isCode, isDrawing } from './shapes.ts';

const FENCE = /^(\s*)(`{3,}(?=[^`]*$)|~{3,})(.*)$/;
const EXAMPLE = /^\s*(?:[@\\](code|verbatim|dot)\b(?:\{\.?(\w+)\})?|<(pre)>(?:\{@code|<code>)?|@(example)\b)(.*)$/;
const CODE_DIRECTIVE = /^\s*\.\. (?:code-block|sourcecode|code)::\s*(\S*)/;
const COMMAND = /^\s*[@\\](?!(?:ref|subpage|link|endlink|[a-z]|em)\b)([a-zA-Z]+)(\[[a-z, ]+\])?(?::?\s+|$)(.*)/;
const FIELD = /^\s*:([a-z]+)((?: [^:`]{1,80})?):(?:\s+|$)(.*)/;
const DIRECTIVE = /^\s*\.\. ([\w-]+)::()\s*(.*)/;
const NAMES_A_THING = /^(?:t?param|arg|argument|prop|property|throws?|exception|retval|template|typedef|file)$/;
const SECTION = /^(?:Args|Arguments|Attributes|Parameters|Returns|Yields|Raises|Notes?|Examples?|See Also|Todo):$/;
const ITEM = /^\s*(?:[-*+]|\d{1,3}[.)])\s/;

const indentOf = (line: string): number => line.length - line.trimStart().length;

function dedented(lines: readonly string[]): string[] {
  const margin = lines.reduce((least, line) => (line ? Math.min(least, indentOf(line)) : least), 1000);
  return lines.map((line) => line.slice(margin));
}

class Comment {
  private readonly out: string[] = [];
  private readonly holds: Holds;
  private readonly width: number;
  private readonly isPython: boolean;
  private at = 0;
  /** What the indented paragraphs that follow belong to. */
  private opened: 'list' | 'tag' | undefined;

  constructor(
    private readonly rendering: Rendering,
    private readonly lines: readonly string[],
    private readonly language: Language,
  ) {
    // Every tag asks about the same few names.
    const [whole, answers] = [lines.join('\n'), new Map<string, boolean>()];
    this.holds = (text) => remember(answers, text, () => whole.includes(text));
    this.isPython = language.name === 'Python';
    const longest = lines.reduce((most, line) => Math.max(most, this.lengthOf(line)), 0);
    this.width = Math.min(80, Math.max(50, longest));
  }

  markdown(): string {
    while (this.at < this.lines.length) {
      const line = this.lines[this.at] as string;
      if (line === '') this.out.push(this.lines[this.at++] as string);
      else if (!this.example(line) && !this.tagged(line)) this.paragraph();
    }
    return this.out.join('\n');
  }

  private lengthOf = (line: string): number => this.rendering.marks.written(line).length;

  private takeUntil(ends: (line: string) => boolean): string[] {
    const start = this.at;
    while (this.at < this.lines.length && !ends(this.lines[this.at] as string)) this.at++;
    return this.lines.slice(start, this.at);
  }

  private isTag(line: string): boolean {
    return COMMAND.test(line) || FIELD.test(line) || DIRECTIVE.test(line) || (this.isPython && SECTION.test(line));
  }

  private endsParagraph = (line: string): boolean =>
    line === '' || this.isTag(line) || FENCE.test(line) || EXAMPLE.test(line) || /^\s*>>> /.test(line);

  private addCode(lines: readonly string[], language = languageOfFile(this.rendering.path)): void {
    const code = dedented(lines).join('\n').replace(/^\n+/, '').trimEnd();
    const fence = '`'.repeat((code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2) + 1);
    if (code) this.out.push('', fence + language, code, fence, '');
  }

  /** What is indented more than a line before it. */
  private takeIndented(indent: number): string[] {
    return this.takeUntil((line) => line !== '' && indentOf(line) <= indent);
  }

  private example(line: string): boolean {
    const [, margin = '', fence, info = ''] = FENCE.exec(line) ?? [];
    const [, command, named, pre, example, rest = ''] = EXAMPLE.exec(line) ?? [];
    const directive = CODE_DIRECTIVE.exec(line);
    if (fence) {
      this.at++;
      const code = this.takeUntil((one) => one.trim().startsWith(fence) && /^\s*[`~]+$/.test(one));
      const isOwn = this.language.name === 'Rust' && /^(?:$|no_run|ignore|should_panic|compile_fail)/.test(info);
      if (margin && this.opened === 'list') this.out.push(line, ...code, margin + fence);
      else this.addCode(code, isOwn ? undefined : info.replace(/^\{\.?|\}$|`/g, ''));
      this.at++;
    } else if (example) {
      this.at++;
      this.out.push('', this.label('example'));
      const isFenced = FENCE.test(this.lines.slice(this.at, this.at + 3).find(Boolean) ?? '');
      this.addCode([rest.trim(), ...(isFenced ? [] : this.takeUntil((one) => COMMAND.test(one)))]);
    } else if (command ?? pre) {
      const closer = pre ? /(?:(?<=^\s*)\}|<\/code>)?<\/pre>/ : new RegExp(`[@\\\\]end${command}\\b`);
      this.at++;
      const lines = closer.test(rest) ? [] : this.takeUntil((one) => closer.test(one));
      const [last = '', ...after] = (closer.test(rest) ? rest : (this.lines[this.at++] ?? '')).split(closer);
      const first = closer.test(rest) ? '' : rest.trim();
      this.addCode([first, ...lines, last.trimEnd()], command === 'code' ? named : '');
      this.out.push(inlineMarkdown(after.join(' ').trim(), this.holds));
    } else if (directive) {
      this.at++;
      this.addCode(this.takeIndented(indentOf(line)), directive[1]);
    } else if (/^\s*>>> /.test(line)) {
      this.addCode(
        this.takeUntil((one) => one === ''),
        'pycon',
      );
    } else return false;
    return true;
  }

  private label(name: string): string {
    return this.rendering.trusted(`<span class="ld-tag">${escapeHtml(name)}</span>`, name);
  }

  /** `@param name words`, `:param name: words`, `.. note:: words`, and `Args:` with its entries. */
  private tagged(line: string): boolean {
    if (!this.isTag(line)) return false;
    this.at++;
    this.opened = 'tag';
    const [, name, extra = '', rest = ''] = COMMAND.exec(line) ?? FIELD.exec(line) ?? DIRECTIVE.exec(line) ?? [];
    const further = this.takeUntil(this.endsParagraph);
    if (name === undefined) {
      const entries = dedented(further).map((one) => one.replace(/^(\*{0,2}\w+)((?: \([^)]*\))?:)/, '- `$1`$2'));
      this.out.push('', this.label(line.slice(0, -1)), '');
      this.addProse(entries, 0);
      return true;
    }
    const isField = line.trimStart()[0] === ':';
    const thing = !isField && NAMES_A_THING.test(name) ? /^(?:\{.{0,200}?\}+(?:\s+|$))?[^\s`]*/.exec(rest)?.[0] : '';
    const subject = isField ? extra.trim() : `${extra} ${thing ?? ''}`.trim();
    const words = rest.slice(thing?.length);
    const code = subject && (this.rendering.marks.isIn(subject) ? subject : `\`\` ${subject} \`\``);
    // A title or a version stands alone on its line.
    const isAlone = further.length > 0 && /^(?:file|par|page|(?:sub)*section|version\w+)$/.test(name);
    const head = name === 'brief' ? words : `${this.label(name)} ${code} ${words}`.trimEnd() + (isAlone ? '  ' : '');
    this.out.push('');
    this.addProse([head, ...dedented(further)], 0);
    this.addLiteralBlock(further.at(-1) ?? line);
    return true;
  }

  private paragraph(): void {
    const first = this.lines[this.at++] as string;
    const lines = [first, ...this.takeUntil(this.endsParagraph)];
    const written = lines.map((line) => this.rendering.marks.written(line));
    if (indentOf(first) === 0) this.opened = undefined;
    if (ITEM.test(first) && this.opened !== 'list') this.addProse(dedented(lines), this.width);
    else if (this.opened !== 'list' && !/^(?:#+ |<)/.test(first) && isDrawing(written)) this.addCode(lines, '');
    else if (this.opened !== 'list' && lines.length > 1 && isCode(written)) this.addCode(lines);
    else if (indentOf(first) >= 4 && !this.opened) this.out.push(...lines);
    else this.addProse(this.opened === 'tag' ? dedented(lines) : lines, this.width);
    if (lines.some((line) => ITEM.test(line))) this.opened = 'list';
    this.addLiteralBlock(lines.at(-1) as string);
  }

  private addProse(lines: readonly string[], width: number): void {
    const text = inlineMarkdown(withBreaks(lines, this.lengthOf, /^\s*</.test(lines[0] ?? '') ? 0 : width), this.holds);
    this.out.push(this.isPython ? text.replace(/::$/, ':') : text);
  }

  /** In reStructuredText, what follows `::` is code. */
  private addLiteralBlock(last: string): void {
    if (this.isPython && last.endsWith('::') && !DIRECTIVE.test(last)) this.addCode(this.takeIndented(indentOf(last)));
  }
}

/** The lines have their tokens. */
export function markdownOfComment(rendering: Rendering, lines: readonly string[], language: Language): string {
  const [first = '', ...rest] = lines.map((line) => line.trimEnd());
  const even = first ? [first.trimStart(), ...rest] : dedented(rest);
  return new Comment(rendering, even, language).markdown();
}
