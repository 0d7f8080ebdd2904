// One snapshot, as the view reads it.
import type { Graph } from '../graph/graph.ts';
import type { FileProblem } from '../lint/problem.ts';

export interface Book {
  /** The repository's name. */
  name: string;
  graph: Graph;
  /** As the reader named it. Undefined for the work tree. */
  rev?: string;
  /** What `lint` reports, with fixes: for one page, or else for all. */
  problems(path?: string): FileProblem[];
  /** Undefined for whatever the view must not show: what is no file of the snapshot, or lies outside it. */
  bytes(path: string): Buffer | undefined;
}
