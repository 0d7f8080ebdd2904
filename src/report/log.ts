// The outputs of `litdoc log`.
import { printable } from '../base/words.ts';
import type { Group, LogEntry } from '../commitmsg/log.ts';
import type { Colors } from './colors.ts';
import { markdownText } from './escapes.ts';
import { toJson } from './json.ts';

type LogOutput = (entries: readonly LogEntry[], groups: readonly Group[], colors: Colors) => string;

const titleOf = ({ keyword, meaning }: Group): string =>
  keyword === null ? 'No keyword' : meaning ? `${keyword}: ${meaning}` : keyword;
const wordsOf = ({ metadata, subject, breaking }: LogEntry): string =>
  [breaking && '(breaking)', metadata, subject].filter(Boolean).join(' ');

export const LOG_OUTPUTS: Record<string, LogOutput> = {
  text: (_, groups, colors) =>
    groups
      .map((group) => {
        const lines = group.entries.map(
          (entry) =>
            `  ${colors.yellow(entry.commit.slice(0, 10))} ${entry.date.slice(0, 10)} ${printable(wordsOf(entry))} ${colors.dim(`(${printable(entry.author)})`)}\n`,
        );
        return `${colors.bold(printable(titleOf(group)))}\n${lines.join('')}`;
      })
      .join('\n'),
  markdown: (_, groups) =>
    groups
      .map((group) => {
        const lines = group.entries.map(
          (entry) =>
            `- ${markdownText(wordsOf(entry))} (${entry.commit.slice(0, 10)}, ${entry.date.slice(0, 10)}, ${markdownText(entry.author)})\n`,
        );
        return `## ${markdownText(titleOf(group))}\n\n${lines.join('')}`;
      })
      .join('\n'),
  json: (entries, groups) =>
    toJson({
      version: 1,
      commits: entries,
      groups: groups.map(({ keyword, meaning, entries: own }) => ({
        keyword,
        meaning,
        commits: own.map(({ commit }) => commit),
      })),
    }),
  sha: (entries) => entries.map(({ commit }) => `${commit}\n`).join(''),
};
