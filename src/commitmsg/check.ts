import { applyEdits, LineIndex, lineEndOf } from '../base/text.ts';
import { settingOf } from '../config/rules.ts';
import type { Config } from '../config/schema.ts';
import type { Problem } from '../lint/problem.ts';
import { CONVENTIONAL_PRESET } from './conventional.ts';
import { KEYWORD_PRESET } from './keywords.ts';
import { headerLength, isWrittenByGit, LAYOUT_RULES } from './layout.ts';
import type { Line } from './message.ts';
import type { Complaint, Preset } from './rule.ts';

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

export function checkLines(lines: readonly Line[], context: MessageContext): MessageProblem[] {
  const [header = { text: '', number: 1 }] = lines;
  if (header.text.trim() === '') {
    const message = 'the message has no header: say in its first line what the commit does';
    return toProblems([{ rule: 'empty-header', line: header, message }], context);
  }
  const preset = presetOf(context.config);
  const config = context.config.commit ?? {};
  const maxLineLength = config.maxLineLength ?? preset.maxLineLength;
  const message = { header, lines, stored: 'commit' in context.origin, maxLineLength, config };
  const isGits = isWrittenByGit(header.text) || (context.isMerge && /^Merged? /.test(header.text));
  const rules = isGits ? LAYOUT_RULES : [...preset.headerRules, headerLength, ...LAYOUT_RULES];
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
