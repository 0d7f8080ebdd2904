// Edits of settings that leave every other byte alone, and write in the manner of what is there.

import { extensionOf } from '../../base/paths.ts';
import { lineEndAt, lineEndOf, lineStartAt, nextLineAt, type TextEdit, withPlainLineEnds } from '../../base/text.ts';
import { readJson } from './json.ts';
import type { Member, Part } from './node.ts';
import { isTableArray, partAt, type Step, spanOf, stepsTo } from './places.ts';
import { whyTooLarge } from './read.ts';
import { type Bracketed, readScriptAlone } from './script.ts';
import { tokenParts } from './tokens.ts';
import { readToml } from './toml.ts';
import {
  blockLines,
  type Collection,
  type Item,
  itemsOf,
  type Language,
  type Value,
  type WritingStyle,
  writeItem,
  writeKey,
  writeText,
} from './writing.ts';
import { readYaml } from './yaml.ts';

const READERS = { yaml: readYaml, toml: readToml, json: readJson };
const PROGRAMS: Record<string, 'julia' | 'elixir' | undefined> = { '.jl': 'julia', '.exs': 'elixir' };
const COMMA = /(?:\s|\/\*[^*]*\*\/|(?:\/\/|#)[^\r\n]*[\r\n])*,/y;
const ONLY_COMMENT = /^\s*(?:(?:\/\/|#).*)?$/;

export function languageOf(path: string): Language {
  const extension = extensionOf(path);
  if (/^\.[cm]?[jt]sx?$/.test(extension) || extension in PROGRAMS) return 'script';
  return extension === '.toml' ? 'toml' : extension.startsWith('.json') ? 'json' : 'yaml';
}

const insertion = (at: number, text: string): TextEdit => ({ start: at, end: at, text });

function lastText(part: Part): Part | undefined {
  const inner = part.members.at(-1)?.value;
  return part.type === 'text' ? part : inner && lastText(inner);
}

export class SettingsEditor {
  /** Undefined if the text is malformed. */
  readonly root: Part | undefined;
  private readonly bracketed: Bracketed[] = [];

  constructor(
    readonly text: string,
    private readonly language: Language,
    private readonly path = '',
    private readonly lineEnd = lineEndOf(text),
  ) {
    if (whyTooLarge(text, language === 'script' ? '.js' : `.${language}`)) return;
    const plain = withPlainLineEnds(text);
    const refuse = (why: string): never => {
      throw new SyntaxError(why);
    };
    try {
      const program = PROGRAMS[extensionOf(path)];
      if (program) this.root = tokenParts(plain, program);
      else if (language === 'script') ({ root: this.root, bracketed: this.bracketed } = readScriptAlone(plain, path));
      else this.root = READERS[language](plain, path, refuse);
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    }
  }

  private mannerOf(part: Part): WritingStyle {
    const { text, language, lineEnd } = this;
    const model = lastText(part) ?? (language === 'yaml' ? undefined : this.root && lastText(this.root));
    const usual = language === 'yaml' ? '' : language === 'json' ? '"' : (/["']/.exec(text)?.[0] ?? '"');
    const quote = model ? (/["']/.exec(text.charAt(model.start))?.[0] ?? usual) : usual;
    const step = (language === 'yaml' ? /^ +(?=[^\s#])/m : /^[ \t]+(?=[^\s*])/m).exec(text)?.[0] ?? '  ';
    return { language, lineEnd, quote, step };
  }

  /** From the outermost map or list down to the key or text at that offset. */
  stepsTo(offset: number): Step[] | undefined {
    let steps = this.root && stepsTo(this.root, offset);
    for (const { start, end, part } of this.bracketed)
      if (start <= offset && offset < end) steps ??= stepsTo(part(), offset);
    return steps;
  }

  private before(offset: number): string {
    return this.text.slice(lineStartAt(this.text, offset), offset);
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.before(offset))?.[0] ?? '';
  }

  private afterComma({ end }: Member): number | undefined {
    COMMA.lastIndex = end;
    return COMMA.test(this.text) ? COMMA.lastIndex : undefined;
  }

  /** Below the line in which `end` is; at the top for 0. */
  private linesAfter(end: number, lines: string[]): TextEdit {
    const { text, lineEnd } = this;
    if (end === 0) return insertion(0, lines.map((line) => line + lineEnd).join(''));
    return insertion(lineEndAt(text, end), lines.map((line) => lineEnd + line).join(''));
  }

  private inBrackets(part: Part, items: Item[], manner: WritingStyle): TextEdit[] {
    const { text, lineEnd, language } = this;
    const last = part.members.at(-1);
    const inline = items.map((item) => writeItem(item, manner)).join(', ');
    if (!last) {
      if (language === 'yaml' || language === 'toml') return [insertion(part.start + 1, inline)];
      const outer = this.indentAt(part.start);
      const indent = outer + manner.step;
      const lines = items.map((item) => lineEnd + indent + writeItem(item, manner, indent)).join(',');
      const closing = lineEndAt(text, part.start) < part.end ? '' : lineEnd + outer;
      return [insertion(part.start + 1, lines + (language === 'script' ? ',' : '') + closing)];
    }
    if (lineEndAt(text, part.start) >= last.start) return [insertion(last.end, `, ${inline}`)];
    const [indent, comma] = [this.indentAt(last.start), this.afterComma(last)];
    const isTall = part.type === 'map' || lineEndAt(text, last.start) < last.end;
    const lines = items.map((item) => lineEnd + indent + writeItem(item, manner, isTall ? indent : undefined));
    const end = comma ?? last.end;
    const at = ONLY_COMMENT.test(text.slice(end, lineEndAt(text, end))) ? lineEndAt(text, end) : end;
    return comma ? [insertion(at, `${lines.join(',')},`)] : [insertion(end, ','), insertion(at, lines.join(','))];
  }

  private inTable(table: Part, keys: string[], value: Collection, manner: WritingStyle): TextEdit[] {
    const { text, lineEnd } = this;
    const dotted = (names: string[]): string[] => names.map((name) => writeKey(name, manner));
    if (Array.isArray(value) || (keys.length === 0 && table.layout === 'table')) {
      const start = this.indentAt(table.start) + [...dotted(table.keys?.dotted ?? []), ''].join('.');
      const items: Item[] = Array.isArray(value) ? [[keys[0], value]] : itemsOf(value);
      const lines = items.map((item) => start + writeItem(item, manner));
      return [this.linesAfter(table.end, lines)];
    }
    const header = `[${dotted([...(table.keys?.all ?? []), ...keys]).join('.')}]`;
    const lines = [header, ...itemsOf(value).map((item) => writeItem(item, manner))];
    const gap = text === '' ? '' : /[\r\n]$/.test(text) ? lineEnd : lineEnd + lineEnd;
    return [insertion(text.length, gap + lines.join(lineEnd) + lineEnd)];
  }

  /**
   * Adds the items of `value` to the map or list under those keys, which is made if it is not there. Undefined where
   * something else is there, or may be.
   */
  add(holder: Part, keys: string[], value: Collection): TextEdit[] | undefined {
    const [key, ...rest] = keys;
    const inner = key === undefined ? undefined : partAt(holder, key);
    const nested = (names: string[]) => names.reduceRight<Collection>((within, name) => ({ [name]: within }), value);
    const manner = this.mannerOf(holder);
    if (inner?.isEmpty && holder.layout === 'block') {
      const { start } = holder.members.findLast((member) => member.value === inner) as Member;
      const indent = ' '.repeat(this.before(start).length) + manner.step;
      const lines = blockLines(itemsOf(nested(rest)), manner).map((line) => indent + line);
      const from = start + this.text.slice(start, inner.start).trimEnd().length;
      return [{ start: from, end: inner.end, text: '' }, this.linesAfter(inner.end, lines)];
    }
    if (inner) return this.add(inner, rest, value);
    if (key === undefined && holder.type === 'text' && Array.isArray(value))
      return [this.replace(holder, [holder.value, ...value])];
    const added = nested(keys);
    if (holder.type !== (Array.isArray(added) ? 'list' : 'map') || isTableArray(holder) || holder.layout === 'dotted')
      return undefined;
    // A spread or a merge may bring that key.
    if (key && holder.members.some((member) => member.key === undefined || member.key === '<<')) return undefined;
    if (!holder.layout) return this.inBrackets(holder, itemsOf(added), manner);
    if (holder.layout !== 'block') return this.inTable(holder, keys, value, manner);
    const indent = ' '.repeat(this.before(holder.start).length);
    const lines = blockLines(itemsOf(added), manner).map((line) => indent + line);
    return [this.linesAfter(holder.end, lines)];
  }

  replace(part: Part, value: Value): TextEdit {
    const [{ start, end }, manner, before] = [part, this.mannerOf(part), this.before(part.start)];
    if (typeof value !== 'object') {
      const text = writeItem([undefined, value], manner);
      const interpolation = { julia: /\$/g, elixir: /#(?=\{)/g, none: /$^/g }[
        PROGRAMS[extensionOf(this.path)] ?? 'none'
      ];
      return { start, end, text: text.replace(interpolation, '\\$&') };
    }
    if (this.language === 'yaml' && /^ *- +$/.test(before))
      return { start, end, text: blockLines(itemsOf(value), manner).join(this.lineEnd + ' '.repeat(before.length)) };
    return { start, end, text: writeItem([undefined, value], manner, before.trim() ? undefined : before) };
  }

  /** It has quotes if the old key has, or if it needs them. */
  replaceKey(name: Part, key: string): TextEdit {
    const [{ start, end }, manner] = [name, this.mannerOf(name)];
    return { start, end, text: (/["']/.test(this.text.charAt(start)) ? writeText : writeKey)(key, manner) };
  }

  /** Puts the text of a new member after this one, or before it, and sets it apart in the same way. */
  insertBeside(step: Step, written: string, isBefore: boolean): TextEdit[] {
    const [{ text, lineEnd }, { holder, member }, { start, end }] = [this, step, spanOf(this.text, step)];
    if (holder.layout) {
      const dash = holder.type === 'list' && holder.layout === 'block' ? text.lastIndexOf('-', start - 1) : start;
      const lead = ' '.repeat(this.before(dash).length) + text.slice(dash, start);
      const gap = lineEnd.repeat(isTableArray(holder) ? 2 : 1) + lead;
      return [isBefore ? insertion(start, written + gap) : insertion(lineEndAt(text, end), gap + written)];
    }
    const gap = this.before(start).trim() ? ' ' : lineEnd + this.before(start);
    if (isBefore) return [insertion(start, `${written},${gap}`)];
    const comma = this.afterComma(member);
    const rest = lineEndAt(text, comma ?? end);
    if (gap === ' ' || !ONLY_COMMENT.test(text.slice(comma ?? end, rest))) return [insertion(end, `,${gap}${written}`)];
    return comma ? [insertion(rest, `${gap}${written},`)] : [insertion(end, ','), insertion(rest, gap + written)];
  }

  remove(holder: Part, members: ReadonlySet<Member>): TextEdit[] {
    const { text } = this;
    const edits = [...members].map((member): TextEdit => {
      if (isTableArray(holder)) {
        const table = spanOf(text, { holder, member });
        const next = nextLineAt(text, table.end);
        const gap = /^[ \t]*\r?\n/.exec(text.slice(next))?.[0] ?? '';
        return { start: lineStartAt(text, table.start), end: next + gap.length, text: '' };
      }
      // The dash before a map's first key belongs to the whole map.
      const heir = holder.members.find((one) => !members.has(one));
      if (
        holder.type === 'map' &&
        holder.layout === 'block' &&
        heir &&
        heir.start > member.start &&
        this.before(holder.start).includes('-')
      )
        return {
          start: member.start,
          end: (holder.members[holder.members.indexOf(member) + 1] as Member).start,
          text: '',
        };
      const end = (holder.layout ? undefined : this.afterComma(member)) ?? member.end;
      const rest = text.slice(end, lineEndAt(text, end));
      const isAlone = /^[\s-]*$/.test(this.before(member.start)) && ONLY_COMMENT.test(rest);
      if (isAlone) return { start: lineStartAt(text, member.start), end: nextLineAt(text, end), text: '' };
      return { start: member.start, end: end + (end > member.end ? rest.search(/\S|$/) : 0), text: '' };
    });
    const [last, kept] = [holder.members.at(-1), holder.members.findLast((member) => !members.has(member))];
    if (holder.layout || !last || !kept || kept === last || this.afterComma(last)) return edits;
    const comma = this.afterComma(kept) as number;
    const next = holder.members[holder.members.indexOf(kept) + 1] as Member;
    return [...edits, { start: comma - 1, end: next.start <= lineEndAt(text, comma) ? next.start : comma, text: '' }];
  }
}
