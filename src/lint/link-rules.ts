// The verdict on one link.

import { remember } from '../base/collections.ts';
import type { Doubt } from '../base/doubts.ts';
import {
  childOf,
  extensionOf,
  globMatcher,
  type Matcher,
  nameOf,
  pathMatcher,
  stemOf,
  withoutExtension,
} from '../base/paths.ts';
import { LineIndex } from '../base/text.ts';
import { count } from '../base/words.ts';
import type { RuleName } from '../config/rules.ts';
import type { Config } from '../config/schema.ts';
import { isPageUrl } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import { BY_TITLE } from '../formats/rst/inline.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { isByName } from '../graph/labels.ts';
import { listsDrafts } from '../graph/navigation/trees.ts';
import { doubtAboutAnchor } from '../graph/own-url-doubts.ts';
import { generatorOf, isRendered } from '../graph/publication.ts';
import type { Found, Missing, Resolution } from '../graph/resolution.ts';
import { resolveIn, shownFile } from '../graph/resolve.ts';
import { namesRustSymbol } from '../graph/rustdoc.ts';
import { lacks } from '../graph/select.ts';
import { otherShowings, showsLink } from '../graph/showings.ts';
import { isChangelogFragment } from '../sites/forges.ts';
import type { Showing } from '../sites/site.ts';
import type { Finding } from './problem.ts';

/** With neither a finding nor a doubt, the link is fine. With both, it misses all that litdoc knows of. */
export interface Judgement {
  resolution: Resolution;
  finding?: Finding;
  /** Why the link cannot be judged. */
  doubt?: Doubt;
  /** The page that has its anchor. */
  holder?: string;
}

type Outcome = Omit<Judgement, 'resolution'>;

const WEB_URL = /^https?:\/\//;

const OTHER_READMES = ['', '.rst', '.org', '.rdoc', '.textile', '.pod', '.mediawiki'].map((end) => `README${end}`);

const ignoreMatchers = new WeakMap<Config, Matcher>();

export function isIgnoredLink(config: Config, target: string): boolean {
  const { ignoreLinks } = config;
  if (!ignoreLinks) return false;
  const matches = remember(ignoreMatchers, config, () => globMatcher(ignoreLinks));
  const path = target.replace(/[#?].*/s, '');
  return [target, path, path.replace(/^(\.\.?\/)+/, '')].some((form) => form !== '' && matches(form));
}

function finding(rule: RuleName, link: Link, target: string, message: string, about?: string): Finding {
  // A full URL may name a file that exists only on the default branch.
  const isFullUrl = about !== undefined && WEB_URL.test(target);
  const mild = isFullUrl || (rule === 'missing-anchor' && link.isRedirect === true);
  return { rule, start: link.start, end: link.end, target, message, link, about, mild };
}

const LINES = /^L(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?$/;

/** For a fragment that means no page's anchor: a forge has those of a file's lines, and of a folder's README. */
function faultOnForge(graph: Graph, link: Link, { target, place }: Found, fragment: string): Finding | undefined {
  if (place.kind === 'folder') {
    const hasReadme =
      place.path === '' ||
      shownFile(graph, place) !== undefined ||
      OTHER_READMES.some((name) => graph.locate(childOf(place.path, name)));
    const message = `${place.path} has no README, and so no anchor "${fragment}"`;
    return hasReadme ? undefined : { ...finding('missing-anchor', link, target, message), mild: WEB_URL.test(target) };
  }
  const [, first, last = first] = LINES.exec(fragment) ?? [];
  // An empty file is a placeholder for one that a build or a filter fills in.
  const text = first && graph.text(place.path);
  const lines = text ? new LineIndex(text).position(text.length - 1).line : Number.POSITIVE_INFINITY;
  return Number(last) > lines
    ? finding('missing-line', link, target, `${place.path} has only ${count(lines, 'line')}`)
    : undefined;
}

/** For a link whose target exists. It has no `link`, since no other destination would mend it. */
function flawOf(link: Link, { target, label }: Found): Finding | undefined {
  const at = { start: link.start, end: link.end, target };
  if (link.flaw) return { ...at, rule: 'missing-file', message: link.flaw };
  if (label?.isUntitled && link.scope === BY_TITLE)
    return {
      ...at,
      rule: 'missing-anchor',
      message: `the label "${target}" marks no title or caption, so the reference needs a text`,
    };
  const message = `the label "${target}" is declared in both ${label?.source} and ${label?.rival}`;
  return label?.rival ? { ...at, rule: 'duplicate-id', message } : undefined;
}

/** A build that makes a slug of each fragment in Markdown misses an ID that is no slug. */
function lostToSlug(graph: Graph, page: string, link: Link, found: Found): Finding | undefined {
  const { fragment, target } = found;
  if (!fragment || link.isSetting || !/^(?:markdown|angle)$/.test(link.syntax) || WEB_URL.test(target))
    return undefined;
  const slug = graph.idRulesOf(page).fragmentSlug?.(fragment);
  if (!slug || slug === fragment || !isRendered(graph, graph.siteOf(page), page)) return undefined;
  if (matchAnchor(graph, { ...found, fragment: slug, target: '' }).status !== 'missing') return undefined;
  const message = `the build makes "#${slug}" of this fragment, and no anchor has that ID: rename the anchor to it`;
  return { start: link.start, end: link.end, target, rule: 'missing-anchor', message };
}

function judgeFound(graph: Graph, { page }: Showing, link: Link, found: Found): Outcome {
  const { target, fragment, place, unpublished } = found;
  if (place.kind === 'opaque') return { doubt: 'opaque' };
  const site = graph.siteOf(page);
  const { isForge } = generatorOf(site);
  // On a forge it still works where the file itself is viewed.
  if (unpublished)
    return { finding: { ...finding('missing-file', link, target, `${place.path} ${unpublished}`), mild: isForge } };
  const flaw = flawOf(link, found);
  if (flaw) return { finding: flaw, holder: place.path };
  const { selector } = link;
  if (
    selector &&
    place.kind === 'file' &&
    isRendered(graph, site, page) &&
    lacks(graph.text(place.path) ?? '', selector)
  )
    return { finding: finding('missing-anchor', link, target, `${place.path} has no region "${selector.written}"`) };
  const isForgeUrl = WEB_URL.test(target) && !found.route;
  const match = matchAnchor(graph, found);
  if (match.status === 'none') {
    const isOnForge = isForgeUrl || (isForge && !found.route && graph.formatOf(page)?.family !== 'html');
    return { finding: isOnForge && fragment ? faultOnForge(graph, link, found, fragment) : undefined };
  }
  if (match.status === 'found') return { holder: match.page, finding: lostToSlug(graph, page, link, found) };
  if ('id' in match)
    return {
      holder: match.page,
      finding: finding('anchor-case', link, target, `${match.page} spells this anchor "${match.id}"`, match.page),
    };
  const doubt = match.status === 'unjudged' ? match.why : undefined;
  if (match.page === undefined || (match.status === 'unjudged' && match.likely)) return { doubt, holder: match.page };
  const lack =
    link.kind === 'heading' ? `the site has no heading "${target}"` : `${match.page} has no anchor "${fragment}"`;
  const miss = finding('missing-anchor', link, target, lack, match.page);
  if (WEB_URL.test(target) && found.route)
    return { finding: miss, doubt: doubt ?? doubtAboutAnchor(graph, match.page, fragment) };
  // The forge shows that page by its own rules.
  const isOnForge = isForgeUrl && graph.siteOf(match.page).folders[0];
  return { finding: miss, doubt: doubt ?? (isOnForge ? 'forge-ids' : undefined) };
}

function whatLacks({ kind, scope, target }: Link): string {
  if (scope === 'glob') return `no document matches "${target}"`;
  if (scope === 'anonymous') return 'the page has more anonymous references than anonymous targets';
  return kind === 'label' ? `no page has the label "${target}"` : `the page has no target or section named "${target}"`;
}

function judgeMissing({ page }: Showing, link: Link, { target, path, wanted, url, doubt }: Missing): Outcome {
  if (isByName(link)) return { finding: finding('missing-anchor', link, target, whatLacks(link)), doubt };
  // The name as it was written says more than a source that might have built it.
  const name = nameOf(path.replace(/\/$/, ''));
  const isSourceMeant = (link.kind === 'wiki' || url !== undefined) && isPageUrl(path);
  const isNamed = (file: string): boolean => nameOf(file) === name || (isPageUrl(path) && stemOf(file) === name);
  const likeliest = (wanted.find((one) => !isSourceMeant && isNamed(one.path)) ?? wanted[0])?.path ?? '';
  // Where any extension would do, a page most likely names its like.
  const isOpen = url === undefined && nameOf(likeliest) !== name;
  const alike = wanted.find((one) => isOpen && one.path === withoutExtension(likeliest) + extensionOf(page));
  const about = alike?.path ?? (likeliest || undefined);
  const message = url === undefined ? `${about} does not exist` : `the site has nothing at ${url}`;
  return { finding: finding('missing-file', link, target, message, about), doubt };
}

const generatedMatcher = ({ config }: Graph): Matcher => pathMatcher(config.generated ?? []);

const isGenerated = (graph: Graph, { wanted }: Missing): boolean =>
  graph.config.generated !== undefined && wanted.some(({ path }) => graph.memo(generatedMatcher)(path));

function outcomeOf(graph: Graph, showing: Showing, link: Link, resolution: Resolution): Outcome {
  const { target } = resolution;
  switch (resolution.status) {
    case 'found':
      return judgeFound(graph, showing, link, resolution);
    case 'served':
      return resolution.fragment ? { doubt: resolution.route.redirect ? 'redirected' : 'generated-page' } : {};
    case 'missing':
      return isGenerated(graph, resolution) ? { doubt: 'built-file' } : judgeMissing(showing, link, resolution);
    case 'outside':
      return {
        finding: finding(
          'outside-repo',
          link,
          target,
          /^file:/i.test(target) ? "the link names a file on one person's disk" : 'the link leaves the repository',
        ),
      };
    case 'empty':
      if (listsDrafts(graph, showing.file)) return {};
      return { finding: finding('empty-link', link, target, 'the link has no destination') };
    case 'id':
      if (link.syntax !== 'label')
        return { finding: finding('dangling-id', link, target, `nothing has the ID "${target}" yet`) };
      if (isChangelogFragment(showing.page) && generatorOf(graph.siteOf(showing.page)).isForge)
        return { doubt: 'part-of-page' };
      if (graph.siteOf(showing.page).extendsReferences) return { doubt: 'reference-plugin' };
      return { finding: finding('undefined-reference', link, target, `the label "${target}" has no definition`) };
    case 'unjudged':
      return { doubt: resolution.why };
    case 'external':
      return {};
  }
}

function judgeIn(graph: Graph, showing: Showing, link: Link): Judgement {
  const resolution = resolveIn(graph, showing, link);
  const { finding, doubt, holder } = outcomeOf(graph, showing, link, resolution);
  const mayBeSymbol =
    finding?.rule === 'undefined-reference' || (finding?.rule === 'missing-file' && link.kind === 'link');
  if (mayBeSymbol && namesRustSymbol(graph, showing.file, link.target)) return { resolution };
  return { resolution, finding, doubt: doubt ?? (finding && link.unsure), holder };
}

export const isFine = ({ finding, doubt }: Judgement): boolean => !finding && !doubt;

/** A link must work wherever a site shows it. Where only a forge does, one of its places is enough. */
export function judgeLink(graph: Graph, from: string, link: Link): Judgement {
  const showings = otherShowings(graph, from)?.filter((showing) => showsLink(graph, showing, link));
  if (!showings?.length) return judgeIn(graph, { file: from, page: from }, link);
  const all = showings.map((showing) => ({ ...judgeIn(graph, showing, link), shownIn: showing.page }));
  const inSites = all.filter(({ shownIn }) => !generatorOf(graph.siteOf(shownIn)).isForge);
  const fine = all.find(isFine);
  const broken = inSites.find(({ finding, doubt }) => finding && !doubt);
  if (!broken?.finding)
    return fine ?? ((inSites[0] ?? all.find(({ shownIn }) => shownIn === from) ?? all[0]) as Judgement);
  const where = broken.shownIn === from ? '' : `, where the page is shown in ${broken.shownIn}`;
  // No one destination can suit both the forge and the site, so the author may have chosen.
  const mild = broken.finding.mild || (!!fine && !inSites.some(isFine));
  return { ...(fine ?? broken), finding: { ...broken.finding, message: broken.finding.message + where, mild } };
}
