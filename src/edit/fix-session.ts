// What the interactive fixer may ask of the repository. The screens know nothing else.

import { groupBy, remember } from '../base/collections.ts';
import { diffLines } from '../base/diff.ts';
import { decode } from '../base/encoding.ts';
import { LitdocError } from '../base/errors.ts';
import { LINE_END, LineIndex } from '../base/text.ts';
import type { Link } from '../formats/page.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { resolve } from '../graph/resolve.ts';
import type { Aim } from '../graph/spell.ts';
import type { Workspace } from '../graph/workspace.ts';
import { type LintOptions, type LintRun, runLint } from '../lint/lint.ts';
import type { FileProblem } from '../lint/problem.ts';
import { addressOf, searchCatalog, type Target } from '../names/catalog.ts';
import { excerptOf } from '../names/excerpt.ts';
import type { Source } from '../pages/pages.ts';
import { textAt } from '../pages/pages.ts';
import { textFor } from '../repair/present.ts';
import { MOST_COMMITS, suggestFixes } from '../repair/suggest.ts';
import { execute } from './execute.ts';
import { allListed } from './navigation/listed.ts';
import type { Plan } from './plan.ts';
import { type Action, changesText, planRepairs, type Repair, repairOf } from './repair.ts';

/** One way to mend all the problems of a cause. */
export interface Remedy {
  label: string;
  why: string;
  /** Undefined for what the user chose. */
  certain?: boolean;
  how: { aim: Aim } | { action: Action };
}

const GRADES = ['certain', 'guess', 'none'] as const;

/** Problems that one remedy mends together. */
export interface Cause {
  /** Stays the same when the files are read again. */
  key: string;
  title: string;
  rule: FileProblem['rule'];
  severity: FileProblem['severity'];
  problems: FileProblem[];
  remedies: Remedy[];
  /** How sure its first remedy is. */
  grade: (typeof GRADES)[number];
}

export interface Decision {
  cause: Cause;
  remedy: Remedy;
}

/** What is missing, from the root. A problem that is about no file has its page instead. */
function titleOf({ rule, about, target, path, mention, deleted }: FileProblem): string {
  if (mention) return target;
  if (deleted !== undefined) return deleted;
  if (about === undefined) return rule.endsWith('-url') && target ? target : target ? `${path}: ${target}` : path;
  if (rule === 'missing-file') return about;
  return target.includes('#') ? about + target.slice(target.indexOf('#')) : about;
}

function keyOf(problem: FileProblem): string {
  const [best] = problem.fixes;
  const certainFix = best?.certain ? (best.aim ? addressOf(best.aim) : best.text) : '';
  return [problem.rule, problem.severity, titleOf(problem), certainFix, problem.mention && best?.text].join('\0');
}

/** Errors first; then what is easiest to decide, with each rule's causes together and the largest first. */
function byUrgency(a: Cause, b: Cause): number {
  return (
    Number(b.severity === 'error') - Number(a.severity === 'error') ||
    GRADES.indexOf(a.grade) - GRADES.indexOf(b.grade) ||
    a.rule.localeCompare(b.rule) ||
    b.problems.length - a.problems.length
  );
}

const entryPlaces = (graph: Graph): Set<string> =>
  new Set(allListed(graph).map(({ written }) => `${written.file}\0${written.link?.start}`));

const ENTRIES = '\0entries';

export class FixSession {
  causes: Cause[] = [];
  /** Set if history was missing. */
  note: string | undefined;
  private run!: LintRun;
  private problems: FileProblem[] = [];
  /** The causes whose entries in the navigation are decided apart from their other links. */
  private readonly parted = new Set<string>();
  private readonly lineIndexes = new Map<Source, LineIndex>();

  constructor(
    private readonly workspace: Workspace,
    private readonly options: LintOptions,
    /** Adds problems that were found in other ways, such as over the network. */
    private readonly more: (run: LintRun) => FileProblem[] = () => [],
  ) {
    this.reload();
  }

  reload(): void {
    this.run = runLint(this.workspace, this.options);
    this.note = suggestFixes(this.workspace, this.run, MOST_COMMITS.fix);
    const problems = [...this.run.problems, ...this.more(this.run)];
    // Read now, so that a later change on disk is noticed and never overwritten.
    this.run.graph.load(problems.map((problem) => problem.path));
    this.run.graph.loadSources(new Set(problems.map((problem) => problem.path)));
    this.problems = problems;
    this.group();
  }

  isEntry({ path, link }: FileProblem): boolean {
    return !!link && this.run.graph.memo(entryPlaces).has(`${path}\0${link.start}`);
  }

  /** Makes the cause's entries in the navigation a cause of their own, so that its other links can get another remedy. */
  entriesOf(cause: Cause): Cause | undefined {
    const entries = cause.problems.filter((problem) => this.isEntry(problem));
    if (entries.length === 0) return undefined;
    if (entries.length === cause.problems.length) return cause;
    this.parted.add(cause.key);
    this.group();
    return this.causes.find(({ key }) => key === cause.key + ENTRIES);
  }

  private group(): void {
    const partedKey = (problem: FileProblem): string =>
      keyOf(problem) + (this.parted.has(keyOf(problem)) && this.isEntry(problem) ? ENTRIES : '');
    const causes = [...groupBy(this.problems, partedKey)].map(([key, group]): Cause => {
      const first = group[0] as FileProblem;
      const remedies = first.fixes.map(({ text, certain, why, aim }): Remedy => {
        return aim
          ? { label: aim.path === first.about ? `#${aim.fragment}` : addressOf(aim), why, certain, how: { aim } }
          : { label: text, why, certain, how: { action: { kind: 'replace', text } } };
      });
      const grade = remedies[0]?.certain ? 'certain' : remedies[0] ? 'guess' : 'none';
      return {
        key,
        title: titleOf(first) + (key.endsWith(ENTRIES) ? ' in the navigation' : ''),
        rule: first.rule,
        severity: first.severity,
        problems: group,
        remedies,
        grade,
      };
    });
    this.causes = causes.sort(byUrgency);
  }

  lines(path: string): LineIndex {
    const source = this.run.graph.source(path);
    return source ? remember(this.lineIndexes, source, () => new LineIndex(source.text)) : new LineIndex('');
  }

  /** What is in the page that the problem's link names comes first. */
  search(problem: FileProblem, query: string): Target[] {
    const { graph } = this.run;
    const limit = Number.POSITIVE_INFINITY;
    const page = problem.rule === 'missing-file' ? undefined : problem.about;
    const near = page === undefined ? [] : searchCatalog(graph, query, limit, page);
    return [...new Set([...near, ...searchCatalog(graph, query, limit)])];
  }

  excerpt(target: Target, most: number): string[] {
    return excerptOf(this.run.graph, target, most);
  }

  /** A typed destination is read from the page of the problem in view. Throws if it leads nowhere. */
  typed(problem: FileProblem, text: string): Remedy {
    const { graph } = this.run;
    const link = { ...(problem.link as Link), target: text };
    const found = [resolve(graph, problem.path, link), resolve(graph, problem.path, { ...link, target: `/${text}` })];
    if (found[0]?.status === 'external' && !/[\s<>"]/.test(text)) {
      return { label: text, why: 'typed', how: { action: { kind: 'replace', text } } };
    }
    const resolution = found.find((candidate) => candidate.status === 'found');
    if (!resolution) throw new LitdocError(`${text} does not exist`);
    const match = matchAnchor(graph, resolution);
    if (match.status === 'missing') throw new LitdocError(`${match.page} has no anchor "${resolution.fragment}"`);
    return this.chosen(problem, { path: resolution.named, fragment: resolution.fragment }, 'typed');
  }

  /** A link to a missing file keeps its own fragment, unless another is chosen. */
  chosen(problem: FileProblem, { path, fragment }: Aim, why: string): Remedy {
    const aim = { path, fragment: fragment ?? (problem.rule === 'missing-file' ? undefined : null) };
    return { label: addressOf(aim), why, how: { aim } };
  }

  private repairs(problems: readonly FileProblem[], { how }: Remedy): Repair[] {
    const { graph } = this.run;
    return problems.flatMap((problem) => {
      const source = graph.source(problem.path);
      if (problem.mention && 'action' in how) return [repairOf(graph, problem, how.action)];
      if (!problem.link || !source || (problem.link.kind === 'id' && 'aim' in how)) return [];
      if ('action' in how) return [repairOf(graph, problem, how.action)];
      const own = problem.fixes.find(({ aim }) => aim && addressOf(aim) === addressOf(how.aim));
      const written = { raw: textAt(source, problem.link), encoding: source.encoding };
      const text = own?.text ?? textFor(graph, problem, written, how.aim);
      return text === undefined ? [] : [repairOf(graph, problem, { kind: 'replace', text })];
    });
  }

  /** Whether the remedy would change anything for this cause. */
  applies({ cause, remedy }: Decision): boolean {
    return cause.problems.some((problem) =>
      this.repairs([problem], remedy).some((repair) => changesText(this.run.graph, repair)),
    );
  }

  /** The changed lines, for one problem. */
  preview(problem: FileProblem, remedy: Remedy): string[] {
    return this.diff(planRepairs(this.run.graph, this.repairs([problem], remedy))).filter((line) => /^[-+]/.test(line));
  }

  plan(decisions: readonly Decision[]): Plan {
    return planRepairs(
      this.run.graph,
      decisions.flatMap(({ cause, remedy }) => this.repairs(cause.problems, remedy)),
    );
  }

  /** Each file's name after a space, then its changed lines. */
  diff({ writes }: Plan): string[] {
    const text = (bytes: Buffer | undefined): string =>
      decode(bytes ?? Buffer.alloc(0), this.run.graph.config.encoding).text;
    return writes.flatMap(({ path, before, after }) => [
      ` ${path}`,
      ...changedLines(text(before), text(after)).map((line) => line.replace(/\r$/, '')),
    ]);
  }

  /** Throws, with nothing written, if a file has changed since it was read. */
  write(plan: Plan): void {
    execute(this.workspace, { title: 'litdoc fix', planner: () => plan, stage: false, graph: this.run.graph });
  }

  fileOnDisk(path: string): string {
    return `${this.workspace.root}/${path}`;
  }
}

/** Where no line was added or removed, lines pair up, which is both clearer and far quicker than a general diff. */
function changedLines(before: string, after: string): string[] {
  const [old, fresh] = [before.split(LINE_END), after.split(LINE_END)];
  if (old.length !== fresh.length) return diffLines(before, after, 0).filter((line) => /^[-+]/.test(line));
  return old.flatMap((line, i) => (line === fresh[i] ? [] : [`-${line}`, `+${fresh[i]}`]));
}
