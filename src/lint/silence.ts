// litdoc-ignore, litdoc-disable and litdoc-enable comments.
import { lastAtOrBefore } from '../base/collections.ts';
import type { LineIndex } from '../base/text.ts';
import { isRuleName, RULES, type RuleName } from '../config/rules.ts';
import type { Directive } from '../formats/page.ts';

export type Silencer = (rule: RuleName, line: number, offset: number) => boolean;

const SILENCER = /^litdoc-(ignore|disable|enable)(?![\w-])(.*)/s;
const EMPTY_IN_NOTEBOOK = /^\s*" *\\n",$/;
/** A definition whose destination is on the next line, where no comment can come between. */
const LABEL_ALONE = /^[\s>]*\[[^\]]+\]:\s*$/;
const ALL_RULES = Object.keys(RULES) as RuleName[];

/** Words that are not rule names are the author's reason. */
function rulesNamed(words: string): RuleName[] {
  const named = words.split(/[\s,:]+/).filter(isRuleName);
  return named.length > 0 ? named : ALL_RULES;
}

function standsAlone(directive: Directive, lines: LineIndex): boolean {
  const [start, end] = [lines.position(directive.start), lines.position(directive.end)];
  const before = lines.line(start.line).slice(0, start.column - 1);
  const after = lines.line(end.line).slice(end.column - 1);
  return (/^[\s>/*#!%-]*$/.test(before) && /^[\s*/]*$/.test(after)) || EMPTY_IN_NOTEBOOK.test(before + after);
}

export function silencer(directives: readonly Directive[], lines: LineIndex): Silencer {
  const byLine = new Set<string>();
  const blocks: { start: number; disabled: Set<RuleName> }[] = [];
  for (const directive of directives) {
    const [, verb, words = ''] = SILENCER.exec(directive.text) ?? [];
    if (!verb) continue;
    const rules = rulesNamed(words);
    if (verb === 'ignore') {
      let { line } = lines.position(directive.end);
      // Formatters put an empty line after a comment.
      if (standsAlone(directive, lines))
        do line++;
        while (line < lines.count && (lines.line(line).trim() === '' || EMPTY_IN_NOTEBOOK.test(lines.line(line))));
      const covered = LABEL_ALONE.test(lines.line(line)) ? [line, line + 1] : [line];
      for (const rule of rules) for (const one of covered) byLine.add(`${one} ${rule}`);
      continue;
    }
    const disabled = new Set(blocks.at(-1)?.disabled);
    for (const rule of rules) disabled[verb === 'disable' ? 'add' : 'delete'](rule);
    blocks.push({ start: directive.start, disabled });
  }
  return (rule, line, offset) =>
    byLine.has(`${line} ${rule}`) ||
    blocks[lastAtOrBefore(blocks, offset, (block) => block.start)]?.disabled.has(rule) === true;
}
