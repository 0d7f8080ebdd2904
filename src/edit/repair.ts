// Plans what was decided about problems.
import { Markup } from '../authoring/markup.ts';
import { groupBy, lastAtOrBefore, remember } from '../base/collections.ts';
import { contains, lineEndOf, lineStartAt, nextLineAt, type Span, type TextEdit } from '../base/text.ts';
import type { Link } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import type { FileProblem } from '../lint/problem.ts';
import type { Source } from '../pages/pages.ts';
import { emptyPlan, type Plan, waive, writeOf } from './plan.ts';

export type Action = { kind: 'replace'; text: string } | { kind: 'unlink' } | { kind: 'ignore'; rule: string };

/** Names its link by what it says and not by where it stands, so that it survives edits elsewhere in the file. */
export interface Repair {
  path: string;
  target: string;
  /** Which of the page's links with that target, from 0. */
  nth: number;
  action: Action;
}

const twinsByPage = new WeakMap<readonly Link[], Map<string, Link[]>>();

function linksTo(links: readonly Link[], target: string): Link[] {
  const twins = remember(twinsByPage, links, () => groupBy(links, (link) => link.target));
  return twins.get(target) ?? [];
}

export function repairOf(graph: Graph, { path, link }: FileProblem, action: Action): Repair {
  const { target, start } = link as Link;
  const nth = lastAtOrBefore(linksTo(graph.source(path)?.page.links ?? [], target), start, (twin) => twin.start);
  return { path, target, nth, action };
}

export function certainRepairs(graph: Graph, problems: readonly FileProblem[]): Repair[] {
  const fixable = problems.filter((problem) => problem.link && problem.fixes[0]?.certain);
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

function ignore(graph: Graph, { path, text, page, embedding }: Source, link: Link, rule: string): TextEdit[] {
  const words = `litdoc-ignore ${rule}`;
  const isInFrontMatter = link.start < (page.frontMatter?.length ?? 0);
  const comment = isInFrontMatter ? `# ${words}` : new Markup(graph, path).comment(words);
  // JSON has no comments.
  if (comment === undefined || (isInFrontMatter && page.frontMatter?.startsWith('{'))) return [];
  const whole = link.whole ?? link;
  // Within a line where Markdown allows it, since a line of its own would split the paragraph.
  if (comment.startsWith('<!--') && link.label === undefined)
    return [{ start: whole.end, end: whole.end, text: ` ${comment}` }];
  // The file's lines are not those of the text.
  if (embedding) return [{ start: whole.start, end: whole.start, text: `${comment}\n` }];
  const start = lineStartAt(text, whole.start);
  const indent = /^[ \t>]*/.exec(text.slice(start, whole.start))?.[0];
  return [{ start, end: start, text: indent + comment + lineEndOf(text) }];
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

function editsFor(graph: Graph, source: Source, link: Link, action: Action): TextEdit[] {
  if (action.kind === 'replace') return [{ start: link.start, end: link.end, text: action.text }];
  return action.kind === 'unlink' ? unlink(source, link) : ignore(graph, source, link, action.rule);
}

/** Far cheaper than a plan, which copies the file. */
export function changesText(graph: Graph, { path, target, nth, action }: Repair): boolean {
  const source = graph.source(path);
  const link = source && linksTo(source.page.links, target)[nth];
  if (!source || !link) return false;
  return editsFor(graph, source, link, action).some(({ start, end, text }) => source.text.slice(start, end) !== text);
}

export function planRepairs(graph: Graph, repairs: readonly Repair[]): Plan {
  const plan = emptyPlan();
  const byPath = groupBy(repairs, (repair) => repair.path);
  graph.loadSources(byPath.keys());
  for (const [path, wanted] of byPath) {
    const source = graph.source(path);
    if (!source) continue;
    const edits = wanted.flatMap(({ target, nth, action }) => {
      const link = linksTo(source.page.links, target)[nth];
      if (!link) return [];
      plan.links++;
      if (action.kind !== 'ignore') waive(plan, path, link);
      return editsFor(graph, source, link, action);
    });
    const write = writeOf(source, withoutCollisions(edits));
    if (write) plan.writes.push(write);
  }
  return plan;
}
