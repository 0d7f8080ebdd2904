// Edits of settings that leave every other byte alone, and write in the manner of what is there.
import { extensionOf } from '../../base/paths.ts';
import { lineEndAt, lineEndOf, lineStartAt, nextLineAt, type TextEdit, withPlainLineEnds } from '../../base/text.ts';
import { jsonParts } from './json.ts';
import { type Member, type Part, partAt } from './parts.ts';
import { whyTooLarge } from './read.ts';
import { scriptParts } from './script-parts.ts';
import { tomlParts } from './toml.ts';
import {
  blockLines,
  type Item,
  itemsOf,
  type Language,
  type Value,
  type WritingStyle,
  writeItem,
  writeKey,
  writeText,
} from './writing.ts';
import { yamlParts } from './yaml.ts';

const PARSERS = { yaml: yamlParts, toml: tomlParts, json: jsonParts };
const COMMA = /(?:\s|\/\*[^*]*\*\/|(?:\/\/|#)[^\r\n]*[\r\n])*,/y;
const ONLY_COMMENT = /^\s*(?:(?:\/\/|#).*)?$/;

export function languageOf(path: string): Language {
  const extension = extensionOf(path);
  if (/^\.[cm]?[jt]sx?$/.test(extension)) return 'script';
  return extension === '.toml' ? 'toml' : extension.startsWith('.json') ? 'json' : 'yaml';
}

const insertion = (at: number, text: string): TextEdit => ({ start: at, end: at, text });

function lastText(part: Part): Part | undefined {
  const inner = part.members.at(-1)?.value;
  return part.kind === 'text' ? part : inner && lastText(inner);
}

export class SettingsEditor {
  /** Undefined if the text is malformed. */
  readonly root: Part | undefined;

  constructor(
    readonly text: string,
    private readonly language: Language,
    path = '',
    private readonly lineEnd = lineEndOf(text),
  ) {
    if (whyTooLarge(text, language === 'script' ? '.js' : `.${language}`)) return;
    const plain = withPlainLineEnds(text);
    const refuse = (why: string): never => {
      throw new SyntaxError(why);
    };
    try {
      this.root = language === 'script' ? scriptParts(plain, path) : PARSERS[language](plain, refuse);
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
    const isTall = part.kind === 'map' || lineEndAt(text, last.start) < last.end;
    const lines = items.map((item) => lineEnd + indent + writeItem(item, manner, isTall ? indent : undefined));
    const end = comma ?? last.end;
    const at = ONLY_COMMENT.test(text.slice(end, lineEndAt(text, end))) ? lineEndAt(text, end) : end;
    return comma ? [insertion(at, `${lines.join(',')},`)] : [insertion(end, ','), insertion(at, lines.join(','))];
  }

  private inTable(table: Part, keys: string[], value: Exclude<Value, string>, manner: WritingStyle): TextEdit[] {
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
  add(holder: Part, keys: string[], value: Exclude<Value, string>): TextEdit[] | undefined {
    const [key, ...rest] = keys;
    const inner = key === undefined ? undefined : partAt(holder, key);
    const nested = (names: string[]) =>
      names.reduceRight<Exclude<Value, string>>((within, name) => ({ [name]: within }), value);
    const manner = this.mannerOf(holder);
    if (inner?.kind === 'empty' && holder.layout === 'block') {
      const { start } = holder.members.findLast((member) => member.value === inner) as Member;
      const indent = ' '.repeat(this.before(start).length) + manner.step;
      const lines = blockLines(itemsOf(nested(rest)), manner).map((line) => indent + line);
      const from = start + this.text.slice(start, inner.start).trimEnd().length;
      return [{ start: from, end: inner.end, text: '' }, this.linesAfter(inner.end, lines)];
    }
    if (inner) return this.add(inner, rest, value);
    if (key === undefined && holder.value !== undefined && Array.isArray(value))
      return [this.replace(holder, [holder.value, ...value])];
    const added = nested(keys);
    if (holder.kind !== (Array.isArray(added) ? 'list' : 'map') || (holder.isPartial && key)) return undefined;
    if (!holder.layout) return this.inBrackets(holder, itemsOf(added), manner);
    if (holder.layout !== 'block') return this.inTable(holder, keys, value, manner);
    const indent = ' '.repeat(this.before(holder.start).length);
    const lines = blockLines(itemsOf(added), manner).map((line) => indent + line);
    return [this.linesAfter(holder.end, lines)];
  }

  replace(part: Part, value: Value): TextEdit {
    const [{ start, end }, manner, before] = [part, this.mannerOf(part), this.before(part.start)];
    if (typeof value === 'string') return { start, end, text: writeText(value, manner) };
    if (this.language === 'yaml' && /^ *- +$/.test(before))
      return { start, end, text: blockLines(itemsOf(value), manner).join(this.lineEnd + ' '.repeat(before.length)) };
    return { start, end, text: writeItem([undefined, value], manner, before.trim() ? undefined : before) };
  }

  remove(holder: Part, members: ReadonlySet<Member>): TextEdit[] {
    const { text } = this;
    const edits = [...members].map((member): TextEdit => {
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
