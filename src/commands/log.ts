import { parseDate } from '../base/dates.ts';
import type { Invocation } from '../cli/invocation.ts';
import { print, printError } from '../cli/terminal.ts';
import { groupEntries, logEntries, withKeywords } from '../commitmsg/log.ts';
import { readConfig } from '../config/disk.ts';
import { needRepository, openRepository } from '../git/open.ts';
import { commitsInRange, DEEPEN_HINT, isCutShort } from '../git/repository.ts';
import { LOG_OUTPUTS } from '../report/log.ts';

export function run(call: Invocation): number {
  const [since, until] = ['since', 'until'].map((name) => {
    const text = call.text(name);
    return text === undefined ? undefined : parseDate(text, `--${name}`);
  });
  const repository = needRepository(openRepository(call.cwd, true), 'log');
  const config = readConfig(repository.root, call.cwd, call.text('config'));
  const range = call.operands.join(' ');
  const all = range || repository.resolve('HEAD') ? commitsInRange(repository, range || 'HEAD') : [];
  const commits = all.filter(
    ({ date }) => Date.parse(date) >= (since ?? 0) && Date.parse(date) < (until ?? Number.POSITIVE_INFINITY),
  );
  const keywords = call.list('keyword').flatMap((list) => list.split(','));
  const listed = logEntries(commits, config);
  const entries = keywords.length > 0 ? withKeywords(listed, keywords, config) : listed;
  const format = call.text('format') ?? 'text';
  print(LOG_OUTPUTS[format]?.(entries, groupEntries(entries, config), call.colors) ?? '');
  if (entries.length === 0 && format === 'text') printError('No commits match.\n');
  if (isCutShort(repository, commits))
    printError(`note: this clone is shallow, so older commits may be missing. ${DEEPEN_HINT}\n`);
  return 0;
}
