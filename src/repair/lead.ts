import type { History } from '../git/history.ts';
import type { Graph } from '../graph/graph.ts';
import type { Found, Manner, Missing } from '../graph/resolution.ts';
import type { Aim } from '../graph/spell.ts';
import type { FileProblem } from '../lint/problem.ts';

/** Where a broken link may have been meant to go. */
export interface Lead extends Aim {
  certain: boolean;
  why: string;
  /** How the link named its target, where that is better known than from the broken link. */
  manner?: Manner;
  /** Set where the page at `path` says that it moved to the web. */
  url?: string;
}

/** The past that may be looked at: the steps newer than `depth`. */
export interface Past {
  graph: Graph;
  history: History;
  depth: number;
}

/** The part of a problem that the fixes which need no history depend on. */
export type BrokenLink = Pick<FileProblem, 'path' | 'link' | 'about' | 'mild'>;

export interface Case<Resolved = Found | Missing> {
  graph: Graph;
  problem: BrokenLink;
  resolution: Resolved;
}
