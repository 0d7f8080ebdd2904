// Documenter's destinations that start with `@`, which name no file.
import type { Doubt } from '../../base/doubts.ts';
import type { Outline } from '../../base/outline.ts';
import { contains, detach } from '../../base/text.ts';
import { defineExtension } from '../../formats/dialect.ts';
import type { Link, Page } from '../../formats/page.ts';

const REFERENCE =
  /(?<=\]\()(?<target>@(?:ref|id|extref|cite\w{0,3}\*?)(?:[ \n](?:[^()]|\([^()\n]{0,99}\)){0,200})?)(?=\))/dg;
const LISTING = /^```@(?:contents|index)\b[^`]{0,9999}/gm;
const MOST_TEXT = 300;

/** A heading's name, with where it stands; undefined for a symbol, an issue or another project's page. */
function headingIn(link: Link, text: Outline): Link | undefined {
  const [, gap, argument = ''] = /^@ref(\s*)(.*?)\s*$/s.exec(link.target) ?? [];
  if (gap === undefined || /^[`#]/.test(argument)) return undefined;
  const at = (start: number, end: number, syntax: Link['syntax']): Link => {
    const target = detach(text.slice(start, end));
    const unsure = /^[^\s-]+$/.test(target) && syntax !== 'quoted' ? 'docstring' : undefined;
    return { kind: 'heading', syntax, target, start, end, unsure };
  };
  const start = link.start + '@ref'.length + gap.length;
  if (/^".+"$/s.test(argument)) return at(start + 1, start + argument.length - 1, 'quoted');
  if (argument) return /[({]|\w\.\w/.test(argument) ? undefined : at(start, start + argument.length, 'word');
  // Without an argument, the link's own text is the name.
  const end = link.start - ']('.length;
  const shown = /\[([^[\]]+)$/.exec(text.chars.slice(Math.max(0, end - MOST_TEXT), end))?.[1];
  return !shown || /^(?:`[^`]*`|#\d+)$/.test(shown) ? undefined : at(end - shown.length, end, 'label');
}

/** `Pages = […]` only filters a listing, so a path there that finds nothing is no error. */
function pagesListedIn(text: Outline): Link[] {
  return [...text.chars.matchAll(LISTING)].flatMap((block) =>
    [...block[0].matchAll(/"([^"\n$]{1,300}\.md)"/g)].map(({ index, 1: path = '' }): Link => {
      const start = block.index + index + 1;
      const end = start + path.length;
      return { kind: 'source', syntax: 'quoted', target: detach(text.slice(start, end)), start, end, unused: true };
    }),
  );
}

function extend(page: Page, text: Outline, unsure: Doubt | undefined): void {
  const ownIds = page.links.filter(({ target }) => target.startsWith('@id '));
  let next = 0;
  for (const link of ownIds.sort((a, b) => a.start - b.start)) {
    const id = link.target.slice('@id'.length).trim();
    while ((page.headings[next]?.end ?? Number.POSITIVE_INFINITY) < link.start) next++;
    const heading = page.headings[next];
    if (!heading || !contains(heading, link)) {
      page.anchors.push({ id, start: link.start });
      continue;
    }
    heading.id = id;
    // A new title goes between the brackets, so that the ID stays.
    if (text.chars[heading.titleStart] === '[' && link.end + 1 === heading.titleEnd) {
      heading.titleStart++;
      heading.titleEnd = link.start - ']('.length;
    }
  }
  page.links = page.links.flatMap((link) => {
    if (!/^@(?:ref|id|extref|cite)/.test(link.target)) return link;
    const heading = headingIn(link, text);
    return heading ? { ...heading, unsure: heading.unsure ?? unsure } : [];
  });
  for (const link of pagesListedIn(text)) page.links.push(link);
}

/** `writes`: the build adds pages, whose headings are not known. */
export const extension = defineExtension('documenter', ({ writes }: { writes: boolean }) => ({
  tags: [{ kind: 'link', pattern: REFERENCE, only: 'as-destination' }],
  calls: /^ {0,12}`{3,9}@(docs|autodocs|raw|eval|bibliography)\b/gm,
  extend: (page, text) => extend(page, text, writes ? 'make-script-heading' : undefined),
}));
