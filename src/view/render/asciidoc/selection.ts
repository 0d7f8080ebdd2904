// The lines that an include takes, by its `lines` or `tags`.
import type { Span } from '../../../base/text.ts';

const TAG = /\b(tag|end)::(\S{1,200}?)\[\](?=$|\s)/;

function byNumbers(list: string): (line: string, index: number) => boolean {
  const ranges = list.split(/[;,]/).map((range) => {
    const [from = '', to = from] = range.trim().split('..');
    return { from: Number(from), to: to === '' || to === '-1' ? Number.POSITIVE_INFINITY : Number(to) };
  });
  return (_, index) => ranges.some(({ from, to }) => from <= index + 1 && index + 1 <= to);
}

/** `*` is every tagged part, `**` every line, and `!` leaves out. */
function byTags(list: string): (line: string) => boolean {
  const names = list.split(/[;,]/).map((name) => name.trim());
  const wanted = new Map(names.map((name) => [name.replace(/^!/, ''), name[0] !== '!']));
  const outside = wanted.get('**') ?? ![...wanted.values()].includes(true);
  const open: boolean[] = [];
  return (line) => {
    const [, kind, name = ''] = TAG.exec(line) ?? [];
    const around = open.at(-1);
    if (kind === 'tag') open.push(wanted.get(name) ?? (around !== false && (wanted.get('*') ?? around ?? outside)));
    else if (kind === 'end') open.pop();
    return !kind && (around ?? outside);
  };
}

export function selectedSpans(text: string, options: Record<string, unknown>): Span[] {
  const [numbers, tags] = [options.lines, options.tags ?? options.tag];
  const takes = numbers ? byNumbers(String(numbers)) : tags ? byTags(String(tags)) : undefined;
  if (!takes) return [{ start: 0, end: text.length }];
  const spans: Span[] = [];
  for (const [number, { 0: line, index }] of [...text.matchAll(/[^\n]*\n|[^\n]+/g)].entries()) {
    if (!takes(line, number)) continue;
    const last = spans.at(-1);
    if (last?.end === index) last.end += line.length;
    else spans.push({ start: index, end: index + line.length });
  }
  return spans;
}
