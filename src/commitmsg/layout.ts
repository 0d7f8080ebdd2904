// Rules that hold under every preset.
import { isPlainAscii, widthOf } from '../base/words.ts';
import type { Line } from './message.ts';
import type { Complaint, MessageRule } from './rule.ts';

const TRAILER = /^[A-Za-z][\w-]*(?:: | #)\S/;
const KNOWN_TRAILER = /^(?:[A-Za-z]+(?:-[A-Za-z]+)+|Fixes|Closes|Refs|Link|Cc): /;
const VERBATIM = /^(?: {2}|\t|>|\$ |\||\(cherry picked from )|[a-z]:\/\/\S/;

function tooWide(line: Line, limit: number): { start: number; width: number } | undefined {
  const { length } = line.text;
  // No character before U+1100 is wider than one column.
  const mayBeTooWide =
    length > limit || (length * 2 > limit && length + line.text.replace(/[^\u1100-\uffff]+/g, '').length > limit);
  const width = mayBeTooWide ? widthOf(line.text.trimEnd().replaceAll('\t', ' ')) : 0;
  return width > limit ? { start: isPlainAscii(line.text) ? limit : 0, width } : undefined;
}

export const headerLength: MessageRule = ({ header, maxLineLength }) => {
  const excess = tooWide(header, maxLineLength);
  if (!excess) return [];
  const message = `the header is ${excess.width} columns wide: shorten it to ${maxLineLength} and put details in the body, or raise commit.maxLineLength in .litdoc.json`;
  return [{ rule: 'header-length', line: header, start: excess.start, message }];
};

const blankLine: MessageRule = ({ lines: [, second] }) => {
  if (!second?.text.trim()) return [];
  const fix = { text: `\n${second.text}`, certain: true, why: 'after an empty line' };
  const message = 'put an empty line between the header and the body, or relax rules.blank-line in .litdoc.json';
  return [{ rule: 'blank-line', line: second, message, fix }];
};

const bodyLength: MessageRule = ({ lines, maxLineLength }) => {
  const lastParagraph = lines.findLastIndex((line) => line.text === '') + 1;
  const endsInTrailers = lines
    .slice(lastParagraph)
    .every((line) => TRAILER.test(line.text) || /^[\s(]/.test(line.text));
  let fenced = false;
  return lines.flatMap((line, index): Complaint[] => {
    if (/^(?:```|~~~)/.test(line.text)) fenced = !fenced;
    const excess = index > 0 && !fenced ? tooWide(line, maxLineLength) : undefined;
    if (!excess || VERBATIM.test(line.text) || KNOWN_TRAILER.test(line.text)) return [];
    const hasNoBreak = line.text.split(' ').some((word) => word.length >= maxLineLength - 2);
    if (hasNoBreak || (endsInTrailers && index >= lastParagraph)) return [];
    const message = `this line is ${excess.width} columns wide: wrap it at ${maxLineLength}, or indent it if it is output`;
    return [{ rule: 'body-length', line, start: excess.start, message }];
  });
};

export const unpublishable: MessageRule = ({ header, stored }) => {
  const mark = stored ? /^(?:STASH:|(?:fixup|squash|amend)!(?= ))/.exec(header.text)?.[0] : undefined;
  if (!mark) return [];
  const remedy = mark === 'STASH:' ? 'drop or reword it with "git rebase -i"' : 'run "git rebase -i --autosquash"';
  return [
    {
      rule: 'unpublishable',
      line: header,
      end: mark.length,
      message: `a ${mark} commit must not be published: ${remedy}`,
    },
  ];
};

export const LAYOUT_RULES: readonly MessageRule[] = [blankLine, bodyLength, unpublishable];
