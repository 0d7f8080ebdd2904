// Message settings that a team's own history passes.
import { groupBy } from '../../base/collections.ts';
import { widthOf } from '../../base/words.ts';
import { type MessageProblem, presetOf } from '../../commitmsg/check.ts';
import { CONVENTIONAL_PRESET, plainType, scopesIn, writtenType } from '../../commitmsg/conventional.ts';
import { withoutRequestNumber } from '../../commitmsg/generated.ts';
import { headerOf, isByPerson } from '../../commitmsg/range.ts';
import type { RuleName, Setting } from '../../config/rules.ts';
import type { CommitConfig, Config } from '../../config/schema.ts';
import type { Commit } from '../../git/repository.ts';
import { TOLERATED_SHARE, tryRules } from './trial.ts';

export type FittedSettings = Pick<Config, 'commit' | 'rules'>;

export interface Fit {
  settings: FittedSettings;
  /** The reason for each setting that history led to, by its name. */
  reasons: Map<string, string>;
}

const MAJORITY = 0.6;
/** Fewer commits say too little to overrule a team's own config, or to tighten a default. */
const ENOUGH_COMMITS = 20;
const ENOUGH_SCOPED = 10;
/** A warning on more of the commits than this is noise. */
const HABIT = 0.1;
const NARROW = { limit: 72, nearly: 64, share: 0.2 };
const HAVE_STEPS: RuleName[] = ['unknown-keyword', 'unknown-scope', 'header-length'];
const OTHER_TYPES = /^(?:feature|bugfix|hotfix|doc|tests|deps|release)$/;

/** The words that occur at least so often, the commonest first. */
function common(words: readonly string[], least: number): string[] {
  const groups = [...groupBy(words, plainType).values()].filter((group) => group.length >= least);
  return groups.sort((a, b) => b.length - a.length).map(([word]) => word as string);
}

/** `net: close the socket` has the form too, but the parts of a program are no closed list. */
function isTyped(header: string): boolean {
  const type = writtenType(header) ?? '';
  return Object.hasOwn(CONVENTIONAL_PRESET.keywords({}), type) || OTHER_TYPES.test(type) || /^[^\w-]/.test(type);
}

class Fitting {
  /** Those that people wrote. */
  readonly commits: readonly Commit[];
  readonly commit: CommitConfig;
  readonly rules: NonNullable<Config['rules']>;
  readonly reasons = new Map<string, string>();
  /** Counted among people's commits, so that a busy bot does not raise it. */
  readonly tolerated: number;

  constructor(
    readonly recent: readonly Commit[],
    readonly given: FittedSettings,
  ) {
    this.commits = recent.filter((commit) => isByPerson(commit, given));
    this.commit = { ...given.commit };
    this.rules = { ...given.rules };
    this.tolerated = Math.floor(this.commits.length * TOLERATED_SHARE);
  }

  private problems(rule: RuleName, change: CommitConfig = {}): MessageProblem[] {
    const config = { commit: { ...this.commit, ...change }, rules: this.rules };
    return tryRules(this.recent, config).problems.filter((problem) => problem.rule === rule);
  }

  private commitsWith(rule: RuleName, change?: CommitConfig): number {
    return new Set(this.problems(rule, change).map(({ commit }) => commit)).size;
  }

  private set(change: CommitConfig, why: string): void {
    Object.assign(this.commit, change);
    for (const name of Object.keys(change)) this.reasons.set(`commit.${name}`, why);
  }

  private lower(rule: RuleName, setting: Setting): void {
    this.reasons.set(`rules.${rule}`, `${this.commitsWith(rule)} of the commits break that rule`);
    this.rules[rule] = setting;
  }

  private allowWords(words: readonly string[]): void {
    if (words.length === 0) return;
    const known = Object.keys(presetOf(this).keywords(this.commit));
    const keywords = { ...this.commit.keywords, ...Object.fromEntries(words.map((word) => [word, ''])) };
    const change = this.commit.preset === 'conventional' ? { types: [...known, ...words] } : { keywords };
    this.set(change, 'the commits use these');
  }

  learnPreset(): void {
    const typed = this.commits.map(headerOf).filter(isTyped).length;
    const isUsual = typed > this.commits.length * MAJORITY;
    if (!isUsual || this.commitsWith('header-format', { preset: 'conventional' }) > this.tolerated) return;
    this.set({ preset: 'conventional' }, `${typed} of the ${this.commits.length} headers by people start with a type`);
  }

  learnWords(): void {
    const unknown = this.problems('unknown-keyword').map(({ target }) => target);
    // A word that was used once may be a slip, but an emoji was picked from a list.
    const emoji = common(unknown, 1).filter((word) => /^:|^\p{Extended_Pictographic}/u.test(word));
    const words = [...new Set([...common(unknown, 2), ...emoji])];
    const usesNoDefault = this.commit.preset === 'conventional' && unknown.length === this.commits.length;
    if (usesNoDefault && words.length > 0) this.set({ types: words }, 'the commits use these');
    else this.allowWords(words);
  }

  /** Only where new scopes have stopped coming. */
  learnScopes(): void {
    const written = this.commits.flatMap((commit) => CONVENTIONAL_PRESET.parse(headerOf(commit)).metadata ?? []);
    const used = written.flatMap((text) => scopesIn(text).map(([scope]) => scope));
    const scopes = common(used, 1);
    const usedOnce = scopes.length - common(used, 2).length;
    if (written.length < ENOUGH_SCOPED || usedOnce > written.length * TOLERATED_SHARE) return;
    this.set({ scopes: scopes.sort() }, 'the commits keep to these');
  }

  learnNarrowLines(): void {
    const over = (maxLineLength: number): number =>
      this.commitsWith('header-length', { maxLineLength }) + this.commitsWith('body-length', { maxLineLength });
    if (over(NARROW.limit) > this.tolerated / 2 || over(NARROW.nearly) < this.commits.length * NARROW.share) return;
    this.set({ maxLineLength: NARROW.limit }, 'the messages are wrapped there');
  }

  /** The least step that lets one more commit pass. */
  private relax(rule: RuleName, errors: readonly MessageProblem[]): void {
    const targets = common(
      errors.map(({ target }) => target),
      1,
    );
    if (rule === 'unknown-keyword') this.allowWords(targets.slice(0, 1));
    else if (rule === 'unknown-scope') {
      this.set({ scopes: [...(this.commit.scopes ?? []), ...targets.slice(0, 1)] }, 'the commits use these');
    } else if (rule === 'header-length') {
      const widths = errors.map(({ source }) => widthOf(withoutRequestNumber(source).replaceAll('\t', ' ')));
      const least = Math.max(Math.min(...widths), (this.commit.maxLineLength ?? 0) + 1);
      this.set({ maxLineLength: Math.ceil(least / 10) * 10 }, 'nearly all headers fit in that');
    } else this.lower(rule, 'warning');
  }

  /** A rule is given up only as a last resort: where it would refuse too many of all commits, bots' included. */
  relaxUntilTolerable(): void {
    const most = Math.floor(this.recent.length * TOLERATED_SHARE);
    for (;;) {
      const { refused, causes } = tryRules(this.recent, this);
      if (refused.length <= (this.given.commit?.preset ? most : this.tolerated)) return;
      const step = causes.find(([rule, errors]) => HAVE_STEPS.includes(rule) || errors.length > most);
      const cause = step ?? (refused.length > most ? causes[0] : undefined);
      if (!cause) return;
      this.relax(...cause);
    }
  }

  silenceHabits(): void {
    for (const rule of ['keyword-spelling', 'body-length'] as const) {
      const share = rule === 'body-length' ? HABIT : TOLERATED_SHARE;
      if (!this.given.rules?.[rule] && this.commitsWith(rule) > Math.max(2, this.commits.length * share))
        this.lower(rule, 'off');
    }
  }
}

/** `given` is what the team has declared. It yields only to enough history, or `always`. */
export function fitMessages(recent: readonly Commit[], given: FittedSettings, yields?: 'always'): Fit {
  const fitting = new Fitting(recent, given);
  const { commit, rules, reasons } = fitting;
  const isEnough = fitting.commits.length >= ENOUGH_COMMITS;
  if (isEnough || yields || Object.keys({ ...commit, ...rules }).length === 0) {
    if (!commit.preset) fitting.learnPreset();
    if (!commit.types) fitting.learnWords();
    if (commit.preset === 'conventional' && !given.commit?.preset) fitting.learnScopes();
    if (isEnough && !commit.maxLineLength && !commit.preset) fitting.learnNarrowLines();
    fitting.relaxUntilTolerable();
    fitting.silenceHabits();
  }
  const used = Object.entries({ commit, rules }).filter(([, value]) => Object.keys(value).length > 0);
  return { settings: Object.fromEntries(used), reasons };
}
