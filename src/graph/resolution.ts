// What resolving a destination can give.
import type { Doubt } from '../base/doubts.ts';
import type { SourceLinks } from '../config/schema.ts';
import type { Parts } from '../formats/destination.ts';
import type { Place } from '../pages/tree.ts';
import type { Ending } from '../sites/rules.ts';
import type { Label, Route } from '../sites/table.ts';

/** What a site's build does for links beyond its generator's rules, with the URL or folder that it does that for. */
export type Habit = SourceLinks | 'slugs' | `base:${string}` | `static:${string}`;

/** How a destination names its target, so that a new one can be written the same way. */
export interface Manner {
  /** It works only where a part of an AsciiDoc book is shown by itself. */
  isOutsideBook?: boolean;
  /** Set if it works only by this habit of its site, which then has the rules. */
  habit?: Habit;
  /** The index of the rule, among those of its meaning. */
  rule: number;
  /** '' for a relative destination. */
  prefix: string;
  ending?: Ending;
  /** The index of the place where its page is shown, if that is not the first. */
  showing?: number;
}

export interface Aimed extends Parts {
  /** With attributes put in. */
  target: string;
}

export interface Found extends Aimed {
  status: 'found';
  /** For a cross reference or a bare fragment in AsciiDoc: the file that it stands in, whose book decides the anchor. */
  citedIn?: string;
  place: Place;
  /** The path as it is named, before symlinks are followed. */
  named: string;
  /** Undefined for a link that names no path. */
  manner?: Manner;
  /** Set if it was found by its URL. */
  route?: Route;
  /** Set if the file is there, but the site cannot link to it: the reason. */
  unpublished?: string;
  /** Set if it was found by a label. */
  label?: Label;
}

/** A redirect, or a page that has no source. */
export interface Served extends Aimed {
  status: 'served';
  manner: Manner;
  route: Route;
}

export interface Missing extends Aimed {
  status: 'missing';
  /** The files that it would mean, likeliest first. */
  wanted: { path: string; manner: Manner }[];
  /** Set if it was looked for as a URL first: that, as a browser asks for it. */
  url?: string;
  /** Set where the target may exist although it was not found: the reason. */
  doubt?: Doubt;
}

export type Resolution =
  | Found
  | Served
  | Missing
  | { status: 'external' | 'empty' | 'outside' | 'id'; target: string }
  | { status: 'unjudged'; target: string; why: Doubt };

/** A file or folder of the tree, or an anchor in it. */
export interface Address {
  path: string;
  fragment?: string;
}
