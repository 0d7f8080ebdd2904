// What each key does in the fixer. It draws nothing.
import { errorMessage } from '../base/errors.ts';
import { count } from '../base/words.ts';
import type { Cause, Decision, FixSession, Remedy } from '../edit/fix-session.ts';
import type { Plan } from '../edit/plan.ts';
import type { FileProblem } from '../lint/problem.ts';
import { clamp, editLine, moveIn, type Press } from './keys.ts';
import { Search } from './search.ts';

export type Mode =
  | { name: 'list' }
  | { name: 'search'; search: Search }
  | { name: 'help'; top: number }
  | { name: 'type'; text: string }
  | { name: 'review'; plan: Plan; lines: string[]; top: number };

/** Why the screen closes. */
export type Outcome = { kind: 'quit' } | { kind: 'written'; plan: Plan } | { kind: 'edit'; file: string; line: number };

type Choice = Remedy | 'skipped';

const BY_HAND = 'That cannot be done to this problem: e opens it in your editor.';
const UNLINK: Remedy = { label: 'unlink, and keep the text', why: 'your choice', how: { action: { kind: 'unlink' } } };
const DROP: Remedy = {
  label: 'drop the entry from the navigation',
  why: 'your choice',
  how: { action: { kind: 'drop' } },
};

function ignoring({ rule }: Cause): Remedy {
  return { label: 'add an ignore comment', why: 'your choice', how: { action: { kind: 'ignore', rule } } };
}

export function linksIn(causes: readonly Cause[]): number {
  return causes.reduce((sum, cause) => sum + cause.problems.length, 0);
}

export class Fixer {
  mode: Mode = { name: 'list' };
  cursor = 0;
  /** Which remedy, and which of the cause's problems, are in view. */
  remedyIndex = 0;
  problemIndex = 0;
  message: string;
  /** How many rows a page key moves by. */
  page = 10;
  /** How many rows of the help do not fit on the screen. */
  helpOverflow = 0;
  private choices = new Map<string, Choice>();
  private readonly past: { choices: Map<string, Choice>; key: string }[] = [];

  constructor(readonly session: FixSession) {
    this.message = session.note ?? '';
  }

  get cause(): Cause | undefined {
    return this.session.causes[this.cursor];
  }

  get problem(): FileProblem | undefined {
    return this.cause?.problems[this.problemIndex];
  }

  /** The cause's remedies, with the user's own first. */
  get remedies(): Remedy[] {
    const offered = this.cause?.remedies ?? [];
    const choice = this.cause && this.choiceFor(this.cause);
    return typeof choice === 'object' && !offered.some(({ label }) => label === choice.label)
      ? [choice, ...offered]
      : offered;
  }

  get decisions(): Decision[] {
    return this.session.causes.flatMap((cause) => {
      const remedy = this.choiceFor(cause);
      return typeof remedy === 'object' ? [{ cause, remedy }] : [];
    });
  }

  choiceFor(cause: Cause): Choice | undefined {
    return this.choices.get(cause.key);
  }

  /** Reads the files again and keeps the choices that still have a cause. */
  reload(message: string): void {
    const key = this.cause?.key;
    this.session.reload();
    const index = this.session.causes.findIndex((cause) => cause.key === key);
    this.goTo(index < 0 ? this.cursor : index);
    this.mode = { name: 'list' };
    this.message = message;
  }

  press(press: Press): Outcome | undefined {
    if (press === 'ctrl-c') return { kind: 'quit' };
    this.message = '';
    const { mode } = this;
    try {
      if (mode.name === 'review') return this.inReview(mode, press);
      if (mode.name === 'list') return this.inList(press);
      if (mode.name === 'help') this.inHelp(mode, press);
      else if (mode.name === 'search') this.inSearch(mode.search, press);
      else this.inTyping(mode, press);
    } catch (error) {
      // The screens are bundled apart from the core, so its error class is known by name only.
      if (!(error instanceof Error) || error.name !== 'LitdocError') throw error;
      if (mode.name === 'review') this.reload(`Nothing was written: ${errorMessage(error)}. Press w to review again.`);
      else this.message = errorMessage(error);
    }
    return undefined;
  }

  private goTo(index: number): void {
    this.cursor = clamp(index, this.session.causes.length);
    this.problemIndex = 0;
    const choice = this.cause && this.choiceFor(this.cause);
    this.remedyIndex = Math.max(
      0,
      this.remedies.findIndex(({ label }) => typeof choice === 'object' && label === choice.label),
    );
  }

  private decide(choices: [Cause, Choice][]): void {
    this.past.push({ choices: new Map(this.choices), key: this.cause?.key ?? '' });
    for (const [cause, choice] of choices) this.choices.set(cause.key, choice);
    this.mode = { name: 'list' };
    const { causes } = this.session;
    const isOpen = (cause: Cause): boolean => !this.choices.has(cause.key);
    const next = causes.findIndex((cause, i) => i >= this.cursor && isOpen(cause));
    const open = next >= 0 ? next : causes.findIndex(isOpen);
    this.goTo(open < 0 ? this.cursor : open);
    if (open < 0) this.review('Every cause is decided. Press w to write these changes.');
  }

  private accept(remedy: Remedy | undefined): void {
    const { cause } = this;
    if (!cause) return;
    if (!remedy)
      this.message = this.problem?.link
        ? 'There is no fix to accept: / searches for a target, and t lets you type one.'
        : BY_HAND;
    else if (this.session.applies({ cause, remedy })) this.decide([[cause, remedy]]);
    else this.message = BY_HAND;
  }

  private dropEntries(cause: Cause): void {
    const entries = this.session.entriesOf(cause);
    if (!entries) {
      this.message = 'None of these links is an entry of a navigation: u unlinks them.';
      return;
    }
    const goToKey = (key: string): void => this.goTo(this.session.causes.findIndex((one) => one.key === key));
    goToKey(entries.key);
    this.accept(DROP);
    if (entries !== cause && !this.choices.has(cause.key)) goToKey(cause.key);
  }

  private get open(): Cause[] {
    return this.session.causes.filter((cause) => !this.choices.has(cause.key));
  }

  private acceptCertain(): void {
    const certain = this.open.filter((cause) => cause.grade === 'certain');
    if (certain.length > 0) this.decide(certain.map((cause) => [cause, cause.remedies[0] as Remedy]));
    const links = linksIn(certain);
    this.message = links > 0 ? `Accepted the certain fixes for ${count(links, 'link')}.` : 'No certain fix is open.';
  }

  /** One choice for each open cause with the rule and severity of `model`, which one `b` takes back. */
  private decideKind(model: Cause, done: string, choose: (cause: Cause) => Choice | undefined): void {
    const { rule, severity } = model;
    const kind = this.open.filter((cause) => cause.rule === rule && cause.severity === severity);
    const choices = kind.flatMap((cause): [Cause, Choice][] => {
      const remedy = choose(cause);
      return remedy && (remedy === 'skipped' || this.session.applies({ cause, remedy })) ? [[cause, remedy]] : [];
    });
    if (choices.length === 0) {
      this.message =
        kind.length === 0
          ? `No ${rule} ${severity} is open.`
          : `That can be done to no open ${rule} ${severity}; S skips them.`;
      return;
    }
    this.decide(choices);
    const links = linksIn(choices.map(([cause]) => cause));
    const share =
      links < linksIn(kind)
        ? `${links.toLocaleString('en')} of ${count(linksIn(kind), `${rule} ${severity}`)}`
        : count(links, `${rule} ${severity}`);
    this.message = `${done} ${share}.${this.mode.name === 'list' ? ' b takes it back.' : ''}`;
  }

  /** From a certain fix, this never reaches a guess. */
  private acceptKind(model: Cause, chosen: Remedy | undefined): void {
    if (model.grade === 'none') this.accept(undefined);
    else
      this.decideKind(
        model,
        model.grade === 'certain' ? 'Accepted the certain fixes for' : 'Accepted the first guess for',
        (cause) => (cause === model ? chosen : cause.grade === model.grade ? cause.remedies[0] : undefined),
      );
  }

  private goBack(): void {
    const last = this.past.pop();
    this.message = last ? 'Took back the last choice.' : 'There is no choice to take back.';
    if (!last) return;
    this.choices = last.choices;
    this.goTo(this.session.causes.findIndex((cause) => cause.key === last.key));
  }

  /** Returns whether there is anything to review. */
  private review(reason = ''): boolean {
    const plan = this.session.plan(this.decisions);
    const hasChanges = plan.writes.length > 0;
    if (hasChanges) this.mode = { name: 'review', plan, lines: this.session.diff(plan), top: 0 };
    this.message = hasChanges ? reason : 'Nothing is accepted, so there is nothing to write; q quits.';
    return hasChanges;
  }

  private inList(press: Press): Outcome | undefined {
    const { cause, problem, remedies, session } = this;
    if (press === 'q')
      return this.review('These fixes are not written yet: w writes them, and q again discards them.')
        ? undefined
        : { kind: 'quit' };
    if (press === '?') this.mode = { name: 'help', top: 0 };
    if (!cause || !problem) return undefined;
    if (press === 'e') return { kind: 'edit', file: session.fileOnDisk(problem.path), line: problem.line };
    const cycle = (index: number, step: number, length: number): number =>
      (index + step + length) % Math.max(1, length);
    const moved = moveIn(this.cursor, session.causes.length, this.page, press);
    if (moved !== undefined) this.goTo(moved);
    else if (['right', 'l', 'tab'].includes(press)) this.remedyIndex = cycle(this.remedyIndex, 1, remedies.length);
    else if (['left', 'h', 'shift-tab'].includes(press))
      this.remedyIndex = cycle(this.remedyIndex, -1, remedies.length);
    else if (/^[1-9]$/.test(press)) this.remedyIndex = clamp(Number(press) - 1, remedies.length);
    else if (press === 'n' || press === 'p')
      this.problemIndex = cycle(this.problemIndex, press === 'n' ? 1 : -1, cause.problems.length);
    else if (press === 'enter' || press === 'y') this.accept(remedies[this.remedyIndex]);
    else if (press === 'a') this.acceptCertain();
    else if (press === 'A') this.acceptKind(cause, remedies[this.remedyIndex]);
    else if (press === 'I') this.decideKind(cause, 'Ignored', ignoring);
    else if (press === 'S') this.decideKind(cause, 'Skipped', () => 'skipped');
    else if (press === 's' || press === ' ') this.decide([[cause, 'skipped']]);
    else if (press === 'b' || press === 'backspace') this.goBack();
    else if (!problem.link && (press === '/' || press === 't')) this.message = BY_HAND;
    else if (press === '/')
      this.mode = {
        name: 'search',
        search: new Search({ find: (query) => session.search(problem, query), excerpt: session.excerpt.bind(session) }),
      };
    else if (press === 't') this.mode = { name: 'type', text: '' };
    else if (press === 'u') this.accept(UNLINK);
    else if (press === 'd') this.dropEntries(cause);
    else if (press === 'i') this.accept(ignoring(cause));
    else if (press === 'w') this.review();
    return undefined;
  }

  /** Any key that does not scroll closes the help, and does nothing else. */
  private inHelp(mode: { top: number }, press: Press): void {
    const top = moveIn(mode.top, this.helpOverflow + 1, this.page, press);
    if (top === undefined) this.mode = { name: 'list' };
    else mode.top = top;
  }

  private inSearch(search: Search, press: Press): void {
    const target = search.press(press);
    if (target === null) this.mode = { name: 'list' };
    else if (target) this.accept(this.session.chosen(this.problem as FileProblem, target, 'found by search'));
  }

  private inTyping(mode: { text: string }, press: Press): void {
    if (press === 'escape') this.mode = { name: 'list' };
    else if (press === 'enter' && mode.text.trim())
      this.accept(this.session.typed(this.problem as FileProblem, mode.text.trim()));
    else mode.text = editLine(mode.text, press) ?? mode.text;
  }

  /** Enter does not write: one press too many while accepting must not skip the review. */
  private inReview(mode: Extract<Mode, { name: 'review' }>, press: Press): Outcome | undefined {
    if (press === 'q') return { kind: 'quit' };
    if (press === 'w') {
      this.session.write(mode.plan);
      return { kind: 'written', plan: mode.plan };
    }
    if (press === 'escape' || press === 'b') this.mode = { name: 'list' };
    else if (press === 'enter') this.message = 'Press w to write these changes.';
    else mode.top = moveIn(mode.top, mode.lines.length - this.page + 1, this.page, press) ?? mode.top;
    return undefined;
  }
}
