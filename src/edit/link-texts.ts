// The texts of links that repeat a title or a path, and so change with it.
import { withOuterBrackets } from '../authoring/id-links.ts';
import { groupBy } from '../base/collections.ts';
import { folderOf, isWithin, nameOf, relativePath } from '../base/paths.ts';
import { coverOf } from '../base/spans.ts';
import type { TextEdit } from '../base/text.ts';
import type { Link } from '../formats/page.ts';
import { type Source, textAt } from '../pages/pages.ts';
import type { Move } from './plan.ts';

/** Gives the new text for an old one, or undefined if that stays. Both are as they are written. */
export type Rewording = (old: string) => string | undefined;

/** Gives the edits that reword a link of this page, wherever it is shown. */
export function reworder(source: Source): (link: Link, reword: Rewording) => TextEdit[] {
  const { text, page } = source;
  const usesByLabel = groupBy(page.detail?.references ?? [], ({ label }) => label);
  const headingAround = coverOf(page.headings);
  return (link, reword) => {
    if (link.kind === 'image' || link.padding) return [];
    const uses = link.label === undefined ? [{ ...link.whole, text: link.text }] : (usesByLabel.get(link.label) ?? []);
    return uses.flatMap(({ text: shown, end }): TextEdit[] => {
      const old = shown && textAt(source, shown);
      // Changing text in a heading would change that heading's anchor in turn.
      if (!shown || !old || shown.start === link.start || headingAround(shown)) return [];
      const now = reword(old);
      if (now === undefined || now === old) return [];
      // In `[Title]` and `[Title][]` the text is the label too, which must stay.
      const isOwnLabel = link.label !== undefined && (end as number) - shown.end <= 3;
      if (!isOwnLabel) return [{ ...shown, text: now }];
      const whole = withOuterBrackets(text, { start: shown.start - 1, end: end as number }, shown);
      return [{ ...whole, text: `[${now}][${old}]` }];
    });
  };
}

/** `title` is the new title with its markup, and `plain` is what that shows. */
export function toNewTitle(link: Link, oldTitles: readonly string[], title: string, plain = title): Rewording {
  const escaped = (signs: RegExp): string => plain.replace(signs, '\\$&');
  const shown = link.syntax === 'rst' ? escaped(/[`<\\]/g) : /[[\]|<]/.test(title) ? escaped(/[[\]|<]/g) : title;
  return (old) => (oldTitles.includes(old.replace(/\s+/g, ' ')) ? shown : undefined);
}

/** Code or emphasis around a path; a leading `/` or `./`; the path; and a closing slash, a line or an anchor. */
const PATH_TEXT =
  /^(?<open>(?:[`*+]|<code>){0,4})(?<lead>\.?\/)?(?<path>.+?)(?<tail>\/?(?:[#:][\w-]+)?)(?<close>(?:[`*+]|<\/code>){0,4})$/;
/** No markup reads any of these in its own way. */
const PLAIN_PATH = /^[\p{L}\p{M}\p{N}_ ./@+=,()%:-]+$/u;
const EMPHASISING = /(?<![\p{L}\p{N}])_+|_+(?![\p{L}\p{N}])/gu;

/** The same way of naming the target's new place: by its name, from the root, from the page, or by its last folders. */
function samePath(written: string, isRelative: boolean, page: Move, target: Move): string | undefined {
  const fromPage = written === relativePath(folderOf(page.from), target.from);
  if (isRelative) return fromPage ? relativePath(folderOf(page.to), target.to) : undefined;
  if (written === nameOf(target.from)) return nameOf(target.to);
  if (written === target.from) return target.to;
  if (fromPage) return relativePath(folderOf(page.to), target.to);
  if (!target.from.endsWith(`/${written}`)) return undefined;
  const above = target.from.slice(0, -written.length - 1);
  if (target.to.endsWith(`/${written}`)) return written;
  return isWithin(above, target.to) ? relativePath(above, target.to) : target.to;
}

/** What a move or a removal does to one link: to the page that it is in, to its target, and to its destination. */
export interface Relinking {
  page: Move;
  target: Move;
  destination: Move;
  isFolder: boolean;
}

export function toNewPath({ text, encoding }: Source, link: Link, change: Relinking): Rewording {
  const { page, target, destination, isFolder } = change;
  return (old) => {
    const { open = '', lead = '', path = '', tail = '', close = '' } = PATH_TEXT.exec(old)?.groups ?? {};
    const written = path.replaceAll('\\_', '_');
    const isDestination = lead + written + tail === destination.from;
    // A folder's bare name is often just a word of the sentence.
    if (isFolder && !isDestination && !/[/`]/.test(old)) return undefined;
    // In reStructuredText a link's text is a name, by which others may cite it.
    if (link.syntax === 'rst' && (text.includes(`\`${old}\`_`) || text.includes(`${old}_`))) return undefined;
    const same = samePath(written, lead === './', page, target);
    const whole = isDestination && destination.from.includes('/') ? destination.to : undefined;
    const now = whole ?? (same && (lead === './' && same.startsWith('../') ? '' : lead) + same + tail);
    if (!now || now === lead + written + tail || !encoding.canWrite(now)) return undefined;
    if (!PLAIN_PATH.test(now.replace(/#[\w-]+$/, ''))) return undefined;
    if (open.includes('`') || link.syntax === 'html' || link.syntax === 'rst') return open + now + close;
    const escaped = now.replace(written === path ? EMPHASISING : /_+/g, (run) => '\\_'.repeat(run.length));
    return escaped === now || link.syntax !== 'asciidoc' ? open + escaped + close : undefined;
  };
}
