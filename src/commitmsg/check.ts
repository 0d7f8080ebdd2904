import { applyEdits, LineIndex, lineEndOf } from '../base/text.ts';
import { settingOf } from '../config/rules.ts';
import type { Config } from '../config/schema.ts';
import type { Problem } from '../lint/problem.ts';
import { CONVENTIONAL_PRESET } from './conventional.ts';
import { isBot, isWrittenByForge, isWrittenByGit, withoutRequestNumber } from './generated.ts';
import { isIgnored } from './ignore.ts';
import { KEYWORD_PRESET } from './keywords.ts';
import { headerLength, LAYOUT_RULES, unpublishable } from './layout.ts';
import type { Line } from './message.ts';
import { requiredTicket, requiredTrailers } from './required.ts';
import type { Author, Complaint, MessageRule, Preset } from './rule.ts';

const PRESETS = { keywords: KEYWORD_PRESET, conventional: CONVENTIONAL_PRESET };

export function presetOf(config: Config): Preset {
  return PRESETS[config.commit?.preset ?? 'keywords'];
}

export interface MessageProblem extends Problem {
  /** The line that it stands on. */
  source: string;
}

export interface MessageContext {
  config: Config;
  /** Where the message comes from: a file, or a stored commit. */
  origin: { path: string } | { commit: string };
  isMerge?: boolean;
  author?: Author;
  /** The title of a pull request: a header that will be published, but can still be changed. */
  isTitle?: boolean;
}

export function toProblems(complaints: readonly Complaint[], { config, origin }: MessageContext): MessageProblem[] {
  return complaints.flatMap(({ rule, line, start = 0, end = line.text.length, message, fix }) => {
    const severity = settingOf(rule, config.rules);
    if (severity === 'off') return [];
    const place = { line: line.number, column: start + 1, endLine: line.number, endColumn: end + 1 };
    const target = line.text.slice(start, end);
    return [{ rule, severity, ...origin, ...place, target, message, fixes: fix ? [fix] : [], source: line.text }];
  });
}

/** Who wrote a header. `exempt` is a bot, or what the config ignores. */
export function writerOf(header: string, context: MessageContext): 'exempt' | 'git' | 'forge' | 'person' {
  const { config, origin, author, isMerge, isTitle } = context;
  const isStored = 'commit' in origin;
  const headers = isStored ? [header, withoutRequestNumber(header)] : [header];
  if (isIgnored(config.commit ?? {}, headers, author) || ((isStored || isTitle) && author && isBot(author)))
    return 'exempt';
  if (isWrittenByGit(header) || (isMerge && /^Merged? /.test(header))) return 'git';
  return isStored && headers.some(isWrittenByForge) ? 'forge' : 'person';
}

export function checkLines(lines: readonly Line[], context: MessageContext): MessageProblem[] {
  const [first = { text: '', number: 1 }] = lines;
  const writer = writerOf(first.text, context);
  if (writer === 'exempt') return [];
  if (first.text.trim() === '') {
    const message = 'the message has no header: say in its first line what the commit does';
    return toProblems([{ rule: 'empty-header', line: first, message }], context);
  }
  const preset = presetOf(context.config);
  const config = context.config.commit ?? {};
  const maxLineLength = config.maxLineLength ?? preset.maxLineLength;
  const isStored = 'commit' in context.origin;
  const header = isStored ? { ...first, text: withoutRequestNumber(first.text) } : first;
  const message = { header, lines, stored: isStored || !!context.isTitle, maxLineLength, config };
  const required = context.isTitle ? [requiredTicket] : [requiredTicket, requiredTrailers];
  const generatedRules: readonly MessageRule[] = isStored ? [unpublishable] : LAYOUT_RULES;
  const rules =
    writer === 'person' ? [...preset.headerRules, headerLength, ...LAYOUT_RULES, ...required] : generatedRules;
  return toProblems(
    rules.flatMap((rule) => rule(message)),
    context,
  );
}

/** Applies the certain fixes to the text that was checked; comments and line ends stay as they are. */
export function mendMessage(text: string, problems: readonly Problem[]): string {
  const lines = new LineIndex(text);
  const edits = problems.flatMap((problem) => {
    const fix = problem.fixes.find((candidate) => candidate.certain);
    const start = lines.offset(problem);
    return fix ? [{ start, end: start + problem.target.length, text: fix.text.replace('\n', lineEndOf(text)) }] : [];
  });
  return applyEdits(text, edits);
}
