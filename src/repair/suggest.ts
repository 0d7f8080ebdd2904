// Gives each problem its ranked fixes.
import { isHiddenFrom } from '../authoring/secrets.ts';
import { remember } from '../base/collections.ts';
import { nearest, widthOf } from '../base/words.ts';
import type { Link } from '../formats/page.ts';
import { normalName } from '../formats/rst/names.ts';
import { History } from '../git/history.ts';
import { NativeRepository } from '../git/native.ts';
import { shallowBoundary } from '../git/repository.ts';
import type { Style } from '../graph/escape.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { isByName, labelsFor } from '../graph/labels.ts';
import type { Missing, Resolution } from '../graph/resolution.ts';
import { resolve } from '../graph/resolve.ts';
import { showingsOf } from '../graph/showings.ts';
import { modelOf, respell } from '../graph/spell.ts';
import type { Workspace } from '../graph/workspace.ts';
import type { LintRun } from '../lint/lint.ts';
import type { AimedFix, FileProblem } from '../lint/problem.ts';
import { quotesOf } from '../lint/quotes.ts';
import type { Showing } from '../sites/site.ts';
import type { Label } from '../sites/table.ts';
import { AnchorTracer } from './anchor-history.ts';
import { similarFiles } from './file-guesses.ts';
import { movedPage, renamedTarget } from './file-history.ts';
import { forgottenHash, forgottenScheme } from './forgotten.ts';
import { type Lead, type Past, UNCOMMITTED } from './lead.ts';
import { anchorElsewhere, anchorsInAnyCase, headingByLinkText, respelledFile, similarAnchors } from './similar.ts';

const FIXABLE = new Set(['missing-file', 'missing-anchor', 'anchor-case']);
const MOST_FIXES = 5;
/** Each missing anchor is compared with all of its page's. Past this, the rest get only what history shows. */
const MOST_COMPARISONS = 1_000_000;
/** How far back to look: a hook must not wait, and `fix` is asked to do its best. */
export const MOST_COMMITS = { none: 0, hook: 2000, lint: 20_000, fix: 1_000_000 };

const isCertain = (lead: Lead): boolean => lead.certain;

/** Two certain answers that differ are two guesses. */
function reconciled(leads: Lead[]): Lead[] {
  const answers = new Set(leads.filter(isCertain).map((lead) => `${lead.path}#${lead.fragment}`));
  return answers.size > 1 ? leads.map((lead) => ({ ...lead, certain: false })) : leads;
}

class Detective {
  private readonly known = new Map<string, Lead[]>();
  private compared = 0;
  private readonly tracer: AnchorTracer;

  constructor(
    private readonly graph: Graph,
    private readonly history: History | undefined,
    workspace: Workspace,
  ) {
    this.tracer = new AnchorTracer(workspace.store('history'));
  }

  /** Commits are read only if the uncommitted changes do not explain the problem. */
  private fromHistory(question: unknown[], investigate: (past: Past) => Lead[]): Lead[] {
    const { graph, history } = this;
    if (!history) return [];
    const key = JSON.stringify(question);
    return remember(this.known, key, () => {
      const recent = investigate({ graph, history, depth: UNCOMMITTED });
      if (recent.some(isCertain)) return recent;
      return history.concluded(key, graph.settingsKey, () =>
        investigate({ graph, history, depth: Number.POSITIVE_INFINITY }),
      );
    });
  }

  private traceAnchor(page: string, fragment: string): Lead[] {
    return this.fromHistory(['anchor', page, fragment], (past) =>
      [this.tracer.trace(past, page, fragment) ?? []].flat(),
    );
  }

  private traceMove(problem: FileProblem): Lead[] {
    return this.fromHistory(['page', problem.path, problem.target], (past) => movedPage(past, problem));
  }

  private anchorLeads(page: string, fragment: string): Lead[] {
    return remember(this.known, `${page}#${fragment}`, () => {
      const inOtherCase = anchorsInAnyCase(this.graph, page, fragment);
      if (inOtherCase.some(isCertain)) return inOtherCase;
      const traced = this.traceAnchor(page, fragment);
      this.compared += this.graph.anchors(page).ids.size;
      if (this.compared > MOST_COMPARISONS) return [...traced, ...inOtherCase];
      const similar = inOtherCase.length > 0 ? inOtherCase : similarAnchors(this.graph, page, fragment);
      return [...traced, ...similar, ...(traced.some(isCertain) ? [] : anchorElsewhere(this.graph, page, fragment))];
    });
  }

  /** The file has been found; its anchor may have changed as well. */
  private withAnchor(lead: Lead, fragment: string | undefined): Lead {
    const place = this.graph.tree.locate(lead.path);
    const match = place && matchAnchor(this.graph, { place, fragment });
    const leads = match?.status === 'missing' ? this.anchorLeads(match.page, fragment as string) : [];
    // A guess at the anchor must not cost the certainty of the file.
    const next = leads.find(isCertain) ?? (lead.certain ? undefined : leads.find(({ path }) => path === lead.path));
    return next ? { ...lead, path: next.path, fragment: next.fragment, why: `${lead.why}; ${next.why}` } : lead;
  }

  private traceFile(problem: FileProblem, resolution: Missing): Lead[] {
    const justMoved = this.history
      ? movedPage({ graph: this.graph, history: this.history, depth: UNCOMMITTED }, problem)
      : [];
    if (justMoved.some(isCertain)) return justMoved;
    const renamed = this.fromHistory(['file', resolution.wanted], (past) => renamedTarget(past, resolution));
    // The link worked until a moment ago, so no older move of its page is to blame.
    if (
      renamed.some(isCertain) &&
      resolution.wanted.some(({ path }) => this.history?.touches(path, UNCOMMITTED).length)
    )
      return renamed;
    const moved = reconciled([...renamed, ...this.traceMove(problem)]);
    if (!resolution.fragment || moved.some(isCertain)) return moved;
    return [...this.traceAnchor(problem.about as string, resolution.fragment), ...moved];
  }

  private fileLeads(problem: FileProblem, resolution: Missing): Lead[] {
    const { graph } = this;
    const { fragment } = resolution;
    const respelled = respelledFile({ graph, problem, resolution });
    const traced = respelled.some(isCertain) ? [] : this.traceFile(problem, resolution);
    const found = [...respelled, ...traced].map((lead) => (lead.fragment ? lead : this.withAnchor(lead, fragment)));
    const similar = remember(this.known, `${problem.path}\0${problem.about}\0${resolution.target}`, () =>
      similarFiles({ graph, problem, resolution }),
    );
    const isSettled = found.some(isCertain);
    return [
      ...forgottenHash({ graph, problem, resolution }),
      ...found,
      ...similar.map((lead, i) => (i > 0 || isSettled ? lead : this.withAnchor(lead, fragment))),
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

  leadsFor(problem: FileProblem, resolution: Resolution): Lead[] {
    if (problem.link && isByName(problem.link)) return this.nameLeads(problem, problem.link);
    if (resolution.status === 'found') {
      const leads = this.anchorLeads(problem.about as string, resolution.fragment ?? '');
      return leads.some(isCertain)
        ? leads
        : [...leads, ...headingByLinkText(this.graph, problem, problem.about as string)];
    }
    if (resolution.status !== 'missing') return this.traceMove(problem);
    // Where history has told what the link reached, that comes before any guess at a URL's source.
    const { wanted } = resolution;
    const isTold = problem.about !== undefined && !wanted.some(({ path }) => path === problem.about);
    const told = isTold ? wanted.slice(0, 1).map(({ manner }) => ({ path: problem.about as string, manner })) : [];
    return this.fileLeads(problem, { ...resolution, wanted: [...told, ...wanted] });
  }
}

/** What to write in place of a problem's destination so that it reaches the lead. */
export function textFor(
  graph: Graph,
  problem: FileProblem,
  written: Omit<Style, 'link'>,
  lead: Omit<Lead, 'certain' | 'why'>,
): string | undefined {
  const link = problem.link as Link;
  const resolution = resolve(graph, problem.path, link);
  const own =
    resolution.status === 'found'
      ? resolution.manner
      : resolution.status === 'missing'
        ? resolution.wanted[0]?.manner
        : undefined;
  // A link to a folder's README keeps naming the folder.
  const path = resolution.status === 'found' && lead.path === problem.about ? resolution.named : lead.path;
  const text = respell(
    graph,
    problem.path,
    modelOf(written, link, { target: resolution.target, manner: lead.manner ?? own }),
    {
      ...lead,
      path,
    },
  );
  if (!link.padding || text === undefined) return text;
  // A cell of a drawn table must keep its width, and a fix changes nothing but the destination.
  return widthOf(text) === widthOf(written.raw) ? text : undefined;
}

export function mayHaveFixes({ rule, about, link }: FileProblem): boolean {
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
  const [store, logStore] = [workspace.store('history'), workspace.store(`log-${mostCommits}`)];
  const options = { present: graph.snapshot, source, tip, staged, mostCommits, store, logStore };
  const wantsHistory = mostCommits > MOST_COMMITS.none;
  const history = wantsHistory && repository instanceof NativeRepository ? new History(repository, options) : undefined;
  const detective = new Detective(graph, history, workspace);
  const allLeads = new Map<FileProblem, Lead[]>();
  const investigate = (problem: FileProblem): void => {
    graph.settings.progress?.('Looking for fixes', allLeads.size, problems.length);
    const leads = detective.leadsFor(problem, resolve(graph, problem.path, problem.link as Link));
    // An anchor spells its heading, so only the user may copy one out of an encrypted page.
    const reveals = ({ path, fragment }: Lead): boolean => !!fragment && isHiddenFrom(graph, problem.path, path);
    allLeads.set(
      problem,
      leads.map((lead) => (lead.certain && reveals(lead) ? { ...lead, certain: false } : lead)),
    );
  };
  graph.load(problems.flatMap(({ rule, about }) => (about && rule !== 'missing-file' ? [about] : [])));
  if (history) history.inRounds(problems, investigate);
  else problems.forEach(investigate);
  for (const [problem, quote] of quotes) {
    const fixes = new Map<string, AimedFix>();
    const leads = allLeads.get(problem) ?? [];
    for (const lead of leads.toSorted((a, b) => Number(b.certain) - Number(a.certain)).slice(0, MOST_FIXES)) {
      const raw = graph.formatOf(problem.path)?.embedding?.read(quote.raw) ?? quote.raw;
      const text = textFor(graph, problem, { ...quote, raw }, lead);
      if (text !== undefined && !fixes.has(text))
        fixes.set(text, { text, certain: lead.certain, why: lead.why, aim: lead });
    }
    const unschemed = problem.rule === 'missing-file' ? forgottenScheme(problem.link as Link, quote.raw) : [];
    problem.fixes = leads.some(isCertain) ? [...fixes.values()] : [...unschemed, ...fixes.values()];
  }
  if (!repository || !wantsHistory || (history && !history.wasRead) || problems.every(({ fixes }) => fixes[0]?.certain))
    return undefined;
  if (!history) return 'Without git, no fixes are drawn from history.';
  if (shallowBoundary(repository).size > 0)
    return 'This clone is shallow, so fewer fixes are certain: "git fetch --unshallow" finds more.';
  return history.wasCutOff
    ? `Only the last ${mostCommits} commits were searched for fixes; "litdoc fix" searches all.`
    : undefined;
}
