// More changes to the files of a plan, on top of those that it has.
import { decode } from '../base/encoding.ts';
import { applyEdits, type TextEdit } from '../base/text.ts';
import { readOne } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import { declareWord, type Plan, pathMover, type Write, waive, writeOf } from './plan.ts';

/** Paths are those after the plan's moves. */
export class Draft {
  private readonly writes: Map<string, Write>;
  private readonly oldPath: (path: string) => string;

  constructor(
    private readonly before: Graph,
    private readonly after: Graph,
    private readonly plan: Plan,
  ) {
    this.writes = new Map(plan.writes.map((write) => [write.path, write]));
    this.oldPath = pathMover(plan.moves.map(({ from, to }) => ({ from: to, to: from })));
  }

  private pathOf(file: string): string {
    return this.oldPath(this.after.tree.locate(file)?.path ?? file);
  }

  private read(file: string) {
    const path = this.pathOf(file);
    const original = this.writes.get(path)?.before ?? readOne(this.before.snapshot, path);
    const bytes = this.writes.get(path)?.after ?? original;
    return original && bytes && { path, original, bytes, ...decode(bytes, this.before.config.encoding) };
  }

  /** False if the file cannot be read, or `change` gives no text. */
  rewrite(file: string, change: (text: string) => string | undefined): boolean {
    const source = this.read(file);
    const text = source && change(source.text);
    if (!source || text === undefined) return false;
    const write = writeOf(source, [{ start: 0, end: source.text.length, text }]);
    if (write) this.writes.set(source.path, { ...write, before: source.original });
    return true;
  }

  /** Tells the proof that what a file has under these keys changes on purpose. */
  declare(file: string, keys: readonly string[]): void {
    this.plan.redirectKeys ??= new Map();
    this.plan.redirectKeys.set(
      this.pathOf(file),
      keys.map((key) => key.toLowerCase()),
    );
  }

  declareWord(file: string, old: string, now: string): void {
    declareWord(this.plan, this.pathOf(file), old, now);
  }

  /** Takes text out, and tells the proof that the links in it go on purpose. */
  remove(file: string, find: (text: string) => TextEdit[]): void {
    const source = this.read(file);
    if (!source) return;
    for (const span of find(decode(source.original, this.before.config.encoding).text))
      waive(this.plan, source.path, { start: span.start, end: span.end - 1 });
    this.rewrite(file, (text) => applyEdits(text, find(text)));
  }

  allWrites(): Write[] {
    return [...this.writes.values()].filter(({ before, after }) => !before?.equals(after));
  }
}
