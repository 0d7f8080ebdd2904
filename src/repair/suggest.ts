// Gives each problem its ranked fixes.

import { isHiddenFrom } from '../authoring/secrets.ts';
import { compareText, remember } from '../base/collections.ts';
import { nearest } from '../base/words.ts';
import { isUrl } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import { normalName } from '../formats/rst/names.ts';
import { History, UNCOMMITTED } from '../git/history.ts';
import { NativeRepository } from '../git/native.ts';
import { shallowBoundary } from '../git/repository.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { isByName, labelsFor } from '../graph/labels.ts';
import type { Missing } from '../graph/resolution.ts';
import { showingsOf } from '../graph/showings.ts';
import type { Workspace } from '../graph/workspace.ts';
import type { LintRun } from '../lint/lint.ts';
import type { AimedFix, FileProblem } from '../lint/problem.ts';
import { quotesOf } from '../lint/quotes.ts';
import type { Showing } from '../sites/site.ts';
import type { Label } from '../sites/table.ts';
import { traceAnchor } from './anchor-history.ts';
import { type Deletion, deletionOf, noteDeletions } from './deletions.ts';
import { leavesEdition } from './editions.ts';
import { renamedTarget } from './file-history.ts';
import { forgottenScheme } from './forgotten.ts';
import type { Lead, Past } from './lead.ts';
import { formerTargets, movedPage } from './moved-page.ts';
import { type Present, presentOf, workingText } from './present.ts';
import { anchorElsewhere, anchorsInAnyCase, headingByLinkText, headingElsewhere, similarAnchors } from './similar.ts';
import { beyondStubs } from './stubs.ts';

const FIXABLE = new Set(['missing-file', 'missing-anchor', 'anchor-case']);
const MOST_FIXES = 5;
/** Each missing anchor is compared with all of its page's. Past this, the rest get only what history shows. */
const MOST_COMPARISONS = 1_000_000;
/** How far back to look: a hook must not wait, and `fix` is asked to do its best. */
export const MOST_COMMITS = { none: 0, hook: 2000, lint: 20_000, fix: 1_000_000 };
/** How much text of one page's old versions is read. `fix` has no such limit. */
const MOST_PAGE_CHARACTERS = 600_000;

const isCertain = (lead: Lead): boolean => lead.certain;

/** Two certain answers that differ are two guesses. */
function reconciled(leads: Lead[]): Lead[] {
  const answers = new Set(leads.filter(isCertain).map((lead) => `${lead.path}#${lead.fragment}`));
  return answers.size > 1 ? leads.map((lead) => ({ ...lead, certain: false })) : leads;
}

class Detective {
  /** The problems whose file was deleted. */
  readonly deletions = new Map<FileProblem, Deletion>();
  private readonly known = new Map<string, Lead[]>();
  private readonly answers = new Map<string, unknown>();
  private compared = 0;

  constructor(
    private readonly graph: Graph,
    private readonly history: History | undefined,
  ) {}

  /** Looks further back only while the nearer past does not explain the problem. */
  private fromHistory(investigate: (past: Past) => Lead[]): Lead[] {
    const { graph, history } = this;
    let leads: Lead[] = [];
    for (const depth of history?.depths ?? []) {
      leads = investigate({ graph, history: history as History, depth });
      if (leads.some(isCertain)) break;
    }
    return leads;
  }

  /** Each question is put once, however many links raise it. */
  private ask<Answer>(past: Past, question: unknown[], answer: () => Answer[]): Answer[] {
    const key = JSON.stringify([past.depth, ...question]);
    return remember(this.answers, key, () =>
      past.depth === UNCOMMITTED ? answer() : past.history.concluded(key, past.graph.settingsKey, answer),
    ) as Answer[];
  }

  private traceAnchor(page: string, fragment: string): Lead[] {
    return this.fromHistory((past) =>
      this.ask(past, ['anchor', page, fragment], () => [traceAnchor(past, page, fragment) ?? []].flat()),
    );
  }

  private traceMove(past: Past, problem: FileProblem): Lead[] {
    return this.ask(past, ['page', problem.path, problem.target], () => movedPage(past, problem));
  }

  private anchorLeads(page: string, fragment: string): Lead[] {
    return remember(this.known, `${page}#${fragment}`, () => {
      const inOtherCase = anchorsInAnyCase(this.graph, page, fragment);
      if (inOtherCase.some(isCertain)) return inOtherCase;
      const traced = this.traceAnchor(page, fragment);
      const forward = beyondStubs(this.graph, { path: page, certain: false, why: '' });
      if (forward.why) return [...traced, ...this.withAnchor(forward, fragment, false)];
      this.compared += this.graph.anchors(page).ids.size;
      if (this.compared > MOST_COMPARISONS) return [...traced, ...inOtherCase];
      const similar = inOtherCase.length > 0 ? inOtherCase : similarAnchors(this.graph, page, fragment);
      return [...traced, ...similar, ...(traced.some(isCertain) ? [] : anchorElsewhere(this.graph, page, fragment))];
    });
  }

  /** The file has been found; its anchor may have changed as well. Where that is unknown, the file is only a guess. */
  private withAnchor(found: Lead, fragment: string | undefined, searches = true): Lead[] {
    const lead = beyondStubs(this.graph, found);
    if (lead.url) return [lead];
    const place = this.graph.tree.locate(lead.path);
    const match = place && matchAnchor(this.graph, { place, fragment });
    if (match?.status === 'case') return [{ ...lead, fragment: match.id }];
    // A stub may name the section that took its page in.
    if (match?.status !== 'missing') return [fragment && lead.fragment ? { ...lead, fragment } : lead];
    const leads = searches ? this.anchorLeads(match.page, fragment as string) : [];
    const next = leads.find(isCertain) ?? leads.find(({ path }) => path === match.page);
    const bare = {
      ...lead,
      fragment: lead.fragment ?? null,
      certain: false,
      why: `${lead.why}; it has no such anchor`,
    };
    if (!next) return [bare];
    const path = next.path === match.page ? lead.path : next.path;
    const certain = lead.certain && next.certain;
    const both = { ...lead, path, fragment: next.fragment, certain, why: `${lead.why}; ${next.why}` };
    return next.certain ? [both] : [both, bare];
  }

  private traceFile(problem: FileProblem, resolution: Missing): Lead[] {
    const moved = this.fromHistory((past) => {
      const ofPage = this.traceMove(past, problem);
      if (past.depth === UNCOMMITTED && ofPage.some(isCertain)) return ofPage;
      return reconciled([
        ...this.ask(past, ['file', resolution.wanted], () => renamedTarget(past, resolution)),
        ...ofPage,
      ]);
    });
    if (!resolution.fragment || moved.some(isCertain)) return moved;
    return [...this.traceAnchor(problem.about as string, resolution.fragment), ...moved];
  }

  private traceDeletion(problem: FileProblem, resolution: Missing): void {
    const { graph, history } = this;
    if (!history) return;
    const past = { graph, history, depth: history.depths.at(-1) as number };
    const [deletion] = this.ask(past, ['deletion', problem.path, problem.target, problem.about], () =>
      deletionOf(past, [...formerTargets(past, problem), ...resolution.wanted.map(({ path }) => path)]),
    );
    if (deletion) this.deletions.set(problem, deletion);
  }

  private fileLeads(problem: FileProblem, resolution: Missing, { respelled, forgotten, similar }: Present): Lead[] {
    const { fragment } = resolution;
    const traced = respelled.some(isCertain) ? [] : this.traceFile(problem, resolution);
    const found = [...respelled, ...traced].flatMap((lead) => (lead.fragment ? lead : this.withAnchor(lead, fragment)));
    const isSettled = found.some(isCertain);
    if (!isSettled) this.traceDeletion(problem, resolution);
    return [
      ...forgotten,
      ...found,
      ...similar.flatMap((lead, i) => this.withAnchor(lead, fragment, i === 0 && !isSettled)),
    ];
  }

  private nameLeads({ path }: FileProblem, link: Link): Lead[] {
    const labels =
      link.scope === 'glob' || link.scope === 'anonymous'
        ? []
        : labelsFor(this.graph, showingsOf(this.graph, path)[0] as Showing, link);
    this.compared += labels.length;
    if (labels.length === 0 || this.compared > MOST_COMPARISONS) return [];
    const byName = new Map(labels.map((label) => [normalName(label.name), label]));
    const similar = nearest(normalName(link.target), byName.keys(), MOST_FIXES).map((name): Lead => {
      const { source, id } = byName.get(name) as Label;
      return { path: source, fragment: id, certain: false, why: 'a similar name' };
    });
    const old = link.kind === 'reference' && this.graph.idRulesOf(path).slug(link.target);
    return [...(old ? this.traceAnchor(path, old) : []), ...similar];
  }

  leadsFor(problem: FileProblem): Lead[] {
    if (problem.link && isByName(problem.link)) return this.nameLeads(problem, problem.link);
    const present = presentOf(this.graph, problem);
    const { resolution } = present;
    if (resolution.status === 'found') {
      const [page, fragment] = [problem.about as string, resolution.fragment ?? ''];
      const leads = this.anchorLeads(page, fragment);
      return leads.some(isCertain)
        ? leads
        : [...leads, ...headingByLinkText(this.graph, problem, page), ...headingElsewhere(this.graph, page, fragment)];
    }
    if (resolution.status !== 'missing') return this.fromHistory((past) => this.traceMove(past, problem));
    return this.fileLeads(problem, resolution, present);
  }
}

/** What only the user may decide stays a guess. */
function withCaution(graph: Graph, { path, about = path }: FileProblem, lead: Lead): Lead {
  if (!lead.certain) return lead;
  if (leavesEdition(graph, path, about, lead.path))
    return { ...lead, certain: false, why: `${lead.why}; that is another language or version` };
  // An anchor spells its heading, which an encrypted page keeps secret.
  return { ...lead, certain: !lead.fragment || !isHiddenFrom(graph, path, lead.path) };
}

const urlText = ({ link }: FileProblem, url: string): string | undefined =>
  link && isUrl(link) && !link.padding && !link.isSetting && !link.infix ? url : undefined;

export function mayHaveFixes({ rule, about, link, mention }: FileProblem): boolean {
  if (mention) return false;
  return rule === 'outside-repo' || (FIXABLE.has(rule) && (about !== undefined || (!!link && isByName(link))));
}

/** Returns a note if the history was not all there. With `MOST_COMMITS.none`, git is asked nothing about the past. */
export function suggestFixes(workspace: Workspace, run: LintRun, mostCommits = MOST_COMMITS.lint): string | undefined {
  const { graph, source, tip, staged } = run;
  const problems = run.problems.filter(mayHaveFixes);
  if (problems.length === 0) return undefined;
  // Before the search, which may last long enough for a file to change.
  const quotes = quotesOf(graph, problems);
  const { repository } = workspace;
  const [store, logStore] = [workspace.store('history'), (commits: number) => workspace.store(`log-${commits}`)];
  const options = { present: graph.snapshot, source, tip, staged, store, logStore };
  const pageCharacters = mostCommits < MOST_COMMITS.fix ? MOST_PAGE_CHARACTERS : Number.POSITIVE_INFINITY;
  const wantsHistory = mostCommits > MOST_COMMITS.none;
  const history =
    wantsHistory && repository instanceof NativeRepository
      ? new History(repository, { commits: mostCommits, pageCharacters }, options)
      : undefined;
  const detective = new Detective(graph, history);
  const allLeads = new Map<FileProblem, Lead[]>();
  const investigate = (problem: FileProblem): void => {
    graph.settings.progress?.('Looking for fixes', allLeads.size, problems.length);
    const leads = detective.leadsFor(problem);
    allLeads.set(
      problem,
      leads.map((lead) => withCaution(graph, problem, lead)),
    );
  };
  graph.load(problems.flatMap(({ rule, about }) => (about && rule !== 'missing-file' ? [about] : [])));
  if (history)
    history.rounds.run(
      problems.toSorted((a, b) => compareText(a.about ?? a.path, b.about ?? b.path)),
      investigate,
    );
  else problems.forEach(investigate);
  if (history) noteDeletions(history, detective.deletions);
  for (const [problem, quote] of quotes) {
    const fixes = new Map<string, AimedFix>();
    const leads = allLeads.get(problem) ?? [];
    for (const lead of leads.toSorted((a, b) => Number(b.certain) - Number(a.certain)).slice(0, MOST_FIXES)) {
      const raw = graph.formatOf(problem.path)?.embedding?.read(quote.raw) ?? quote.raw;
      const text = lead.url ? urlText(problem, lead.url) : workingText(graph, problem, { ...quote, raw }, lead);
      if (text !== undefined && !fixes.has(text))
        fixes.set(text, { text, certain: lead.certain, why: lead.why, ...(!lead.url && { aim: lead }) });
    }
    const unschemed = problem.rule === 'missing-file' ? forgottenScheme(problem.link as Link, quote.raw) : [];
    problem.fixes = leads.some(isCertain) ? [...fixes.values()] : [...unschemed, ...fixes.values()];
  }
  if (!repository || !wantsHistory || (history && !history.wasRead) || problems.every(({ fixes }) => fixes[0]?.certain))
    return undefined;
  if (!history) return 'Without git, no fixes are drawn from history.';
  if (shallowBoundary(repository).size > 0)
    return 'This clone is shallow, so fewer fixes are certain: "git fetch --unshallow" finds more.';
  const searched = history.cutOff === 'commits' ? `the last ${mostCommits} commits` : 'some old versions of long pages';
  return history.cutOff && `Only ${searched} were searched for fixes; "litdoc fix" searches all.`;
}
