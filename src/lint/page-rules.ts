// Rules that look at a page as a whole. A new one is a function and a row in PAGE_RULES.

import { usedIds } from '../authoring/id-links.ts';
import { titleEdits } from '../authoring/link-titles.ts';
import { Markup } from '../authoring/markup.ts';
import { holdsRegions, refreshRegions } from '../authoring/refresh.ts';
import type { Span } from '../base/text.ts';
import type { RuleName } from '../config/rules.ts';
import { whyFrontMatterIsTooLarge } from '../formats/front-matter.ts';
import type { Page, Slip } from '../formats/page.ts';
import { definitionsRegion, regionsOf } from '../formats/regions.ts';
import type { Graph } from '../graph/graph.ts';
import { namesRustSymbol } from '../graph/rustdoc.ts';
import { addressOf } from '../names/catalog.ts';
import { targetsOfId } from '../names/ids.ts';
import { ambiguity } from './ambiguity.ts';
import { judgeLink } from './link-rules.ts';
import type { Finding } from './problem.ts';
import { registryLinks } from './registry-links.ts';
import { repeatedAnchors } from './repeated-anchors.ts';

type PageRule = (page: Page, path: string, graph: Graph) => Finding[];

const largeFrontMatter: PageRule = ({ frontMatter }) => {
  const why = frontMatter && whyFrontMatterIsTooLarge(frontMatter);
  const message = `cannot read the front matter: ${why}`;
  return why ? [{ rule: 'unreadable-file', start: 0, end: 0, target: '', message, mild: true }] : [];
};

const unreadableFile: PageRule = ({ unread }) =>
  unread && !unread.isWithheld
    ? [{ rule: 'unreadable-file', start: 0, end: 0, target: '', message: `cannot read the file: ${unread.why}` }]
    : [];

const escapedLink: PageRule = (page) =>
  page.escapedLinks.map(({ start, end, target }) => ({
    rule: 'escaped-link',
    start,
    end,
    target,
    message: 'the backslashes make this link plain text',
  }));

const SLIPS: Record<Slip['kind'], [RuleName, (slip: Slip) => string]> = {
  blank: ['blank-in-destination', ({ meant }) => `the blank makes this link plain text: write ${meant}`],
  gap: ['blank-in-destination', () => 'the blank before the parenthesis makes this link plain text'],
  shortcut: [
    'undefined-reference',
    ({ target, meant }) => `the label "${target}" has no definition, and that of "${meant}" is not used`,
  ],
  redefinition: [
    'duplicate-definition',
    ({ target, meant }) => `the label "${target}" is defined already, so its links lead to ${meant}`,
  ],
};

function isMeantAsLink(graph: Graph, path: string, { kind, start, end, target }: Slip): boolean {
  if (kind === 'shortcut') return !namesRustSymbol(graph, path, target);
  if (kind !== 'gap') return true;
  // Words in brackets and a remark in parentheses are prose, unless that names something of the tree.
  const { resolution, finding } = judgeLink(graph, path, { kind: 'link', syntax: 'markdown', start, end, target });
  return resolution.status === 'found' && !finding;
}

const slips: PageRule = (page, path, graph) =>
  (page.slips ?? [])
    .filter((slip) => isMeantAsLink(graph, path, slip))
    .map((slip) => {
      const [rule, describe] = SLIPS[slip.kind];
      return { rule, start: slip.start, end: slip.end, target: slip.target, message: describe(slip) };
    });

const staleRegion: PageRule = (page, path, graph) => {
  if (page.directives.length > 0 && graph.formatOf(path)?.embedding) {
    const message = 'a notebook cannot hold a generated region: keep it in a Markdown file';
    return regionsOf(page).regions.map(({ opener: { start, end, text } }) => ({
      rule: 'stale-region',
      start,
      end,
      target: text,
      message,
    }));
  }
  const isGenerating =
    page.directives.length > 0 &&
    Object.values(regionsOf(page)).some((found) => found.length > 0) &&
    holdsRegions(graph, path);
  const source = isGenerating ? graph.source(path) : undefined;
  if (!source) return [];
  const { stale, faults } = refreshRegions(graph, source, true);
  const titles = titleEdits(graph, source, new Markup(graph, path, source.encoding)).filter(({ isNew }) => !isNew);
  const finding = ({ start, end }: Span, message: string): Finding => ({
    rule: 'stale-region',
    start,
    end,
    target: source.text.slice(start, end),
    message,
  });
  return [
    ...faults.map(({ at, message }) => finding(at, message)),
    ...stale.map(({ opener, kind }) => finding(opener, `the ${kind} region is out of date: run "litdoc sync"`)),
    ...titles.map((edit) => finding(edit, 'the title of this link is out of date: run "litdoc sync"')),
  ];
};

/** An ID link with a generated definition is an ordinary link to the scanner. */
const ambiguousDefinition: PageRule = (page, path, graph) => {
  const source = definitionsRegion(page) ? graph.source(path) : undefined;
  return [...(source ? usedIds(source).values() : [])].flatMap(({ name, definition }) => {
    const targets = definition && targetsOfId(graph, name);
    if (!definition || !targets || targets.length < 2) return [];
    return [{ start: definition.start, end: definition.end, target: name, ...ambiguity(name, targets.map(addressOf)) }];
  });
};

export const PAGE_RULES: readonly PageRule[] = [
  largeFrontMatter,
  unreadableFile,
  escapedLink,
  slips,
  staleRegion,
  ambiguousDefinition,
  repeatedAnchors,
  registryLinks,
];
