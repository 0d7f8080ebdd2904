// Plans what was decided about problems.
import { groupBy, lastAtOrBefore, remember } from '../base/collections.ts';
import { contains, lineEndAt, lineStartAt, nextLineAt, type Span, type TextEdit } from '../base/text.ts';
import type { Link } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import type { FileProblem } from '../lint/problem.ts';
import type { Source } from '../pages/pages.ts';
import { ignoreLink, ignoreMention } from './ignore-comments.ts';
import { declareEntries, dropEntryAt } from './navigation/entries.ts';
import { emptyPlan, type Plan, waive, writeOf } from './plan.ts';

export type Action =
  { kind: 'replace'; text: string } | { kind: 'unlink' } | { kind: 'drop' } | { kind: 'ignore'; rule: string };

/** Names its link by what it says and not by where it stands, so that it survives edits elsewhere in the file. */
export interface Repair {
  path: string;
  target: string;
  /** Which of the page's links with that target, from 0. */
  nth: number;
  /** Set for a mention, which is known by its line. `nth` then counts the lines that say the same. */
  place?: { line: string; column: number };
  action: Action;
}

const twinsByPage = new WeakMap<readonly Link[], Map<string, Link[]>>();

function linksTo(links: readonly Link[], target: string): Link[] {
  const twins = remember(twinsByPage, links, () => groupBy(links, (link) => link.target));
  return twins.get(target) ?? [];
}

function linesSaying(text: string, line: string): number[] {
  const starts: number[] = [];
  for (let at = text.indexOf(line); at >= 0; at = text.indexOf(line, at + 1))
    if (lineStartAt(text, at) === at && lineEndAt(text, at) === at + line.length) starts.push(at);
  return starts;
}

export function repairOf(graph: Graph, { path, link, mention, column }: FileProblem, action: Action): Repair {
  if (mention) {
    const [text, start] = [graph.source(path)?.text ?? '', mention.start - column + 1];
    const line = text.slice(start, lineEndAt(text, start));
    return { path, target: mention.text, nth: linesSaying(text, line).indexOf(start), place: { line, column }, action };
  }
  const { target, start } = link as Link;
  const nth = lastAtOrBefore(linksTo(graph.source(path)?.page.links ?? [], target), start, (twin) => twin.start);
  return { path, target, nth, action };
}

export function certainRepairs(graph: Graph, problems: readonly FileProblem[]): Repair[] {
  const fixable = problems.filter((problem) => (problem.link ?? problem.mention) && problem.fixes[0]?.certain);
  graph.loadSources(fixable.map((problem) => problem.path));
  return fixable.map((problem) =>
    repairOf(graph, problem, { kind: 'replace', text: problem.fixes[0]?.text as string }),
  );
}

/** Takes away what surrounds a link's text, so that edits within the text still apply. */
function unwrap(whole: Span, text: Span | undefined, fallback: string): TextEdit[] {
  if (!text || text.start === text.end) return [{ ...whole, text: fallback }];
  return [
    { start: whole.start, end: text.start, text: '' },
    { start: text.end, end: whole.end, text: '' },
  ];
}

function unlink({ text, page }: Source, link: Link): TextEdit[] {
  const { whole, label } = link;
  if (!whole) return [];
  if (label === undefined) return unwrap(whole, link.text, link.syntax === 'html' ? '' : link.target);
  const uses = page.detail?.references.filter((reference) => reference.label === label) ?? [];
  const end = lineStartAt(text, whole.start) === whole.start ? nextLineAt(text, whole.end) : whole.end;
  return [...uses.flatMap((use) => unwrap(use, use.text, '')), { start: whole.start, end, text: '' }];
}

/** Of two edits that collide, such as two comments above one line, the first stands. */
function withoutCollisions(edits: TextEdit[]): TextEdit[] {
  const kept: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = kept.at(-1);
    if (!last || (edit.start >= last.end && !(contains(last, edit) && last.text === edit.text))) kept.push(edit);
  }
  return kept;
}

/** Undefined where the file no longer has what is to be mended. */
function editsFor(graph: Graph, source: Source, repair: Repair): { span: Span; edits: TextEdit[] } | undefined {
  const { target, nth, place, action } = repair;
  if (place) {
    const lineStart = linesSaying(source.text, place.line)[nth];
    if (lineStart === undefined) return undefined;
    const start = lineStart + place.column - 1;
    const span = { start, end: start + target.length };
    if (action.kind === 'ignore') return { span, edits: ignoreMention(graph, source, span, action.rule) };
    return action.kind === 'replace' ? { span, edits: [{ ...span, text: action.text }] } : undefined;
  }
  const link = linksTo(source.page.links, target)[nth];
  if (!link) return undefined;
  if (action.kind === 'replace')
    return { span: link, edits: [{ start: link.start, end: link.end, text: action.text }] };
  if (action.kind === 'drop')
    return { span: link, edits: dropEntryAt(graph, source.path, link).changes.flatMap(({ edits }) => edits) };
  return {
    span: link,
    edits: action.kind === 'unlink' ? unlink(source, link) : ignoreLink(graph, source, link, action.rule),
  };
}

/** Far cheaper than a plan, which copies the file. */
export function changesText(graph: Graph, repair: Repair): boolean {
  const source = graph.source(repair.path);
  const edits = (source && editsFor(graph, source, repair)?.edits) ?? [];
  return edits.some(({ start, end, text }) => source?.text.slice(start, end) !== text);
}

/** All of one file at once, since a group goes with its last entry. */
function dropEntries(graph: Graph, plan: Plan, { path, page }: Source, repairs: readonly Repair[]): TextEdit[] {
  const links = repairs.flatMap(({ target, nth, action }) =>
    action.kind === 'drop' ? (linksTo(page.links, target)[nth] ?? []) : [],
  );
  if (links.length === 0) return [];
  const result = dropEntryAt(graph, path, ...links);
  declareEntries(plan, result);
  plan.links += result.changes.flatMap(({ dropped = [] }) => dropped).length;
  return result.changes.flatMap(({ edits }) => edits);
}

export function planRepairs(graph: Graph, repairs: readonly Repair[]): Plan {
  const plan = emptyPlan();
  const byPath = groupBy(repairs, (repair) => repair.path);
  graph.loadSources(byPath.keys());
  for (const [path, wanted] of byPath) {
    const source = graph.source(path);
    if (!source) continue;
    const cuts = dropEntries(graph, plan, source, wanted);
    const edits = wanted.flatMap((repair) => {
      const found = repair.action.kind === 'drop' ? undefined : editsFor(graph, source, repair);
      if (!found?.edits.length || cuts.some((cut) => contains(cut, found.span))) return [];
      if (repair.place) {
        plan.mentions ??= { rewritten: 0, left: 0, certain: 0 };
        plan.mentions.rewritten++;
      } else plan.links++;
      if (repair.place && repair.action.kind === 'replace') {
        plan.words ??= new Map();
        remember(plan.words, path, () => new Map()).set(repair.target, repair.action.text);
      }
      if (repair.action.kind !== 'ignore') waive(plan, path, found.span);
      return found.edits;
    });
    const write = writeOf(source, [...cuts, ...withoutCollisions(edits)]);
    if (write) plan.writes.push(write);
  }
  return plan;
}
