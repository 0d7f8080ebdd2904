// What a change removes, and the text that still names it.
import type { Span } from '../base/text.ts';
import type { Link } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import type { Site } from '../sites/site.ts';

/** What takes the place of a thing that has gone. */
export interface Successor {
  /** As `Departure.name`. */
  name: string;
  /** The file that it is, or is in. */
  path: string;
  /** False where it is only likely. */
  isSure: boolean;
}

export interface Change {
  before: Graph;
  after: Graph;
  /** Every file that came, went or may differ. A moved one is here under both of its paths. */
  touched: readonly string[];
  /** From the old path of each moved file to its new one. Without this, files are paired by their contents. */
  moves?: ReadonlyMap<string, string>;
  /** From each deleted file to the one that takes its place. */
  successors?: ReadonlyMap<string, string>;
  /** Where a page's ID has gone, if the caller knows. Without an answer, sections are paired by their places. */
  anchorSuccessor?(page: string, id: string): { path: string; id: string } | undefined;
  /** Set if litdoc makes the change. Then nobody has looked at the lines that it writes, and they are searched too. */
  isPlan?: boolean;
}

export type Runner = 'npm' | 'make' | 'just';

export type Departure = {
  /** The path, the URL without its site's base, the anchor's ID, or the name. */
  name: string;
  /** The file that it was, or was in. */
  path: string;
  successor?: Successor;
} & (
  | { kind: 'file' | 'folder' | 'anchor' | 'label' | 'id' }
  /** The site is one of the earlier graph. */
  | { kind: 'url'; site: Site }
  | { kind: 'script'; runner: Runner }
);

/** What a text means. */
export interface Naming {
  departure: Departure;
  /** The text that names the successor in the same manner. */
  replacement?: string;
  /** The text can mean nothing else, and the successor is sure. */
  isCertain: boolean;
  /** It is the URL of a released version, which is right until the next release. */
  isReleased?: boolean;
  /** It is worth a look after a move, and too often means something else for a hook to report it. */
  isFaint?: boolean;
}

/** The span is in the file as the change leaves it. */
export interface Mention extends Naming, Span {
  path: string;
  line: number;
  text: string;
  /** The text of the whole file, so that nobody has to read that again. */
  source: string;
  /** The link whose destination it is in. */
  link?: Link;
}

export function describe(departure: Departure): string {
  const { name, path } = departure;
  switch (departure.kind) {
    case 'file':
      return name;
    case 'folder':
      return `${name}/`;
    case 'url':
      return `the URL ${name}`;
    case 'anchor':
      return `the anchor "${name}" of ${path}`;
    case 'script':
      return `the ${departure.runner === 'npm' ? 'script' : 'target'} "${name}" of ${path}`;
    default:
      return `the ${departure.kind === 'id' ? 'ID' : departure.kind} "${name}" of ${path}`;
  }
}
