// Plans bringing generated text up to date.
import { pinEdits } from '../authoring/id-links.ts';
import { titleEdits } from '../authoring/link-titles.ts';
import { Markup } from '../authoring/markup.ts';
import { holdsRegions, refreshRegions } from '../authoring/refresh.ts';
import { isSecret } from '../authoring/secrets.ts';
import { autolinkEdits, renameEdits } from '../authoring/terms.ts';
import { LitdocError } from '../base/errors.ts';
import { applyEdits, LineIndex, type TextEdit } from '../base/text.ts';
import { listSome } from '../base/words.ts';
import { definitionsRegion } from '../formats/regions.ts';
import type { Graph } from '../graph/graph.ts';
import type { Source } from '../pages/pages.ts';
import { emptyPlan, type Plan, type Write, writeOf } from './plan.ts';

/** One list may show what another has just changed, so a plan takes rounds. This many only go in circles. */
const MOST_ROUNDS = 12;

type Step = (graph: Graph, source: Source, markup: Markup) => TextEdit[];

function refusal({ path, text }: Source, offset: number, message: string): LitdocError {
  return new LitdocError(`${path}:${new LineIndex(text).position(offset).line}: ${message}`, 'Nothing was changed.');
}

/** Adds the page's first fault to `faults`. */
function regionEdits(graph: Graph, source: Source, faults: LitdocError[]): TextEdit[] {
  const {
    stale,
    faults: [fault],
  } = refreshRegions(graph, source, false);
  if (fault) faults.push(refusal(source, fault.at.start, fault.message));
  const block = stale.find(({ kind, edit }) => kind === 'definitions' && edit.start === source.text.length);
  if (block && !definitionsRegion(graph.scan(source.path, applyEdits(source.text, [block.edit]), false))) {
    throw refusal(
      source,
      block.edit.start,
      'link definitions cannot be added here, since a code block or comment is open',
    );
  }
  return stale.map(({ edit }) => edit);
}

/** Tells from the cached scan which pages need not be read at all. */
function mayChange(graph: Graph, path: string, pin: boolean): boolean {
  const { links, directives } = graph.page(path);
  const hasIds = links.some(({ kind, syntax }) => kind === 'id' || (pin && syntax === 'asciidoc'));
  if (!holdsRegions(graph, path)) return pin && hasIds;
  return (
    hasIds ||
    directives.length > 0 ||
    links.some(({ untitled }) => untitled) ||
    !!graph.config.terms ||
    !!graph.config.autolink
  );
}

export interface SyncOptions {
  pin?: boolean;
  /** Which pages may change. */
  selects?(path: string): boolean;
}

function editsOfRound(graph: Graph, { pin = false, selects = () => true }: SyncOptions): Write[] {
  const pages = graph.checkedPages().filter(selects);
  graph.load(pages);
  const paths = pages.filter((path) => mayChange(graph, path, pin));
  graph.loadSources(paths);
  const unreadable = pages.find(
    (path) => graph.unreadable.has(path) && holdsRegions(graph, path) && !isSecret(graph, path),
  );
  if (unreadable)
    throw new LitdocError(
      `cannot read ${unreadable}: ${graph.unreadable.get(unreadable)}`,
      'Make it readable, or list it under "exclude" in the config.',
    );
  const sources = paths.flatMap((path) => graph.source(path) ?? []);
  const faults: LitdocError[] = [];
  const steps: (Step | false | undefined)[] = [
    pin && pinEdits,
    graph.config.terms && renameEdits,
    graph.config.autolink && autolinkEdits,
    titleEdits,
    (_, source) => regionEdits(graph, source, faults),
  ];
  // Each step sees the finished work of those before it, in every page.
  for (const step of steps) {
    if (!step) continue;
    const writes = sources
      .filter(({ path }) => step === pinEdits || holdsRegions(graph, path))
      .flatMap((source) => writeOf(source, step(graph, source, new Markup(graph, source.path, source.encoding))) ?? []);
    if (writes.length > 0) return writes;
  }
  // A fault counts once all else is done, since it may lie in a page that is still to be generated.
  if (faults[0]) throw faults[0];
  return [];
}

export function planSync(start: Graph, options: SyncOptions = {}): Plan {
  const done = new Map<string, Write>();
  let graph = start;
  for (let round = 0; ; round++) {
    const writes = editsOfRound(graph, options);
    if (writes.length === 0)
      return {
        ...emptyPlan(),
        addsLinks: true,
        writes: [...done.values()].filter(({ before, after }) => !before?.equals(after)),
      };
    if (round === MOST_ROUNDS) {
      throw new LitdocError(
        `the text of ${listSome(writes.map(({ path }) => path))} never settles`,
        'Do "terms" in the config rename in a circle?',
      );
    }
    for (const write of writes)
      done.set(write.path, { ...write, before: done.get(write.path)?.before ?? write.before });
    graph = graph.edited(new Map(writes.map(({ path, after }) => [path, after])));
  }
}
