// What `init` says of the message settings that it chose.
import { groupBy } from '../../base/collections.ts';
import { listSome } from '../../base/words.ts';
import { storedMessage } from '../../commitmsg/message.ts';
import { headerOf, isByPerson } from '../../commitmsg/range.ts';
import { hasTrailer } from '../../commitmsg/required.ts';
import type { Commit } from '../../git/repository.ts';
import type { Fit } from './fit.ts';
import type { Declared } from './taken.ts';
import { trialSummary, tryRules } from './trial.ts';

const EXAMPLES = 3;
const MOST_WORDS = 20;
const CUSTOM = { least: 10, share: 0.8 };

function shown(value: unknown): string {
  if (typeof value !== 'object' || !value) return String(value);
  return listSome(Array.isArray(value) ? value : Object.keys(value), MOST_WORDS);
}

/** These are offered and not set: a maintainer or a forge may be the one who adds them. */
function offers(commits: readonly Commit[], { settings }: Fit): string[] {
  const own = commits.filter((commit) => isByPerson(commit, settings));
  const isCustom = (amount: number): boolean => amount >= Math.max(CUSTOM.least, own.length * CUSTOM.share);
  const prefixes = own.flatMap((commit) => /\b[A-Z][A-Z\d]+-(?=\d)/.exec(headerOf(commit))?.[0] ?? []);
  const [prefix] = [...groupBy(prefixes, String)].find(([, uses]) => isCustom(uses.length)) ?? [];
  const signed = own.filter(({ message }) => hasTrailer(storedMessage(message), 'Signed-off-by'));
  return [
    prefix &&
      !settings.commit?.ticket &&
      `Most headers name a ticket. To require one, set commit.ticket to { "prefixes": ["${prefix}"] }.`,
    isCustom(signed.length) &&
      !settings.commit?.trailers &&
      'Most commits are signed off. To require that, set commit.trailers to ["Signed-off-by"].',
  ].filter((offer) => typeof offer === 'string');
}

function takenOver({ file, taken, left }: Declared): string[] {
  return [
    `Taken over from ${file}: ${taken.join(', ') || 'nothing'}.`,
    ...(left.length > 0 ? [`Not taken over: ${left.join(', ')}.`] : []),
  ];
}

export function describeFit(commits: readonly Commit[], fit: Fit, declared: Declared | undefined): string[] {
  const learned = [...fit.reasons].map(([name, why]) => {
    const [group, key] = name.split('.') as ['commit' | 'rules', string];
    return `"${name}": ${shown((fit.settings[group] as Record<string, unknown>)[key])}, because ${why}.`;
  });
  const notes = [...(declared ? takenOver(declared) : []), ...learned];
  if (commits.length === 0) return [...notes, 'There is no history yet to try the message rules on.'];
  const [before, after] = [tryRules(commits, {}), tryRules(commits, fit.settings)];
  const comparison =
    before.refused.length > after.refused.length ? `; the defaults would refuse ${before.refused.length}` : '';
  return [
    ...notes,
    ...(fit.settings.commit?.preset ? [] : ['Headers are free text, or start with a known KEYWORD and a colon.']),
    `These rules refuse ${trialSummary(after)}${comparison}.`,
    ...after.refused
      .slice(0, EXAMPLES)
      .map((commit) => `  ${commit.oid.slice(0, 10)} ${headerOf(commit).slice(0, 100)}`),
    ...offers(commits, fit),
  ];
}
