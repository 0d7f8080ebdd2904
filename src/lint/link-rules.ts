// The verdict on one link.
import { globMatcher, isWithin, type Matcher, nameOf } from '../base/paths.ts';
import type { RuleName } from '../config/rules.ts';
import type { Config } from '../config/schema.ts';
import { hasScheme } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import type { Found, Resolution } from '../graph/resolve.ts';
import { isPageUrl } from '../sites/site.ts';
import type { Finding } from './problem.ts';

/** A string says why the link cannot be judged; undefined, that it is fine. */
export type LinkVerdict = Finding | string | undefined;

const ignoreMatchers = new WeakMap<Config, Matcher>();

export function isIgnoredLink(config: Config, target: string): boolean {
  if (!config.ignoreLinks) return false;
  const matches = ignoreMatchers.get(config) ?? globMatcher(config.ignoreLinks);
  ignoreMatchers.set(config, matches);
  const path = target.replace(/[#?].*/s, '');
  return [target, path, path.replace(/^(\.\.?\/)+/, '')].some((form) => form !== '' && matches(form));
}

function finding(rule: RuleName, link: Link, target: string, message: string, about?: string): Finding {
  // A full URL may name a file that exists only on the default branch.
  const mild = about !== undefined && target.includes('://') && hasScheme(target);
  return { rule, start: link.start, end: link.end, target, message, link, about, mild };
}

/** mdBook builds only the pages that its summary lists. */
function isUnbuilt(graph: Graph, from: string, link: Link, { place: { path } }: Found): boolean {
  const { built, folder } = graph.siteOf(from);
  if (!built || link.kind !== 'link' || !path.endsWith('.md') || !isWithin(folder, path)) return false;
  return built.includes(from) && !built.includes(path) && !hasScheme(link.target);
}

function judgeFound(graph: Graph, from: string, link: Link, found: Found): LinkVerdict {
  const { target, fragment, place } = found;
  if (place.kind === 'opaque') return 'it leads into a submodule, or through a symlink out of the tree';
  if (isUnbuilt(graph, from, link, found))
    return finding('missing-file', link, target, `${place.path} is not in SUMMARY.md, so it is not built`);
  const match = matchAnchor(graph, found);
  // The forge shows that page by its own rules.
  if (match.status === 'missing' && target.includes('://') && graph.siteOf(match.page).folder)
    return 'the forge makes other IDs than the site';
  if (match.status === 'unjudged') return match.why;
  if (match.status === 'missing') {
    return finding('missing-anchor', link, target, `${match.page} has no anchor "${fragment}"`, match.page);
  }
  if (match.status !== 'case') return undefined;
  return finding('anchor-case', link, target, `${match.page} spells this anchor "${match.id}"`, match.page);
}

function judge(graph: Graph, from: string, link: Link, resolution: Resolution): LinkVerdict {
  const { target } = resolution;
  switch (resolution.status) {
    case 'found':
      return judgeFound(graph, from, link, resolution);
    case 'missing': {
      if (resolution.unknown !== undefined) return resolution.unknown;
      // The name as it was written says more than a source that might have built it.
      const name = nameOf(resolution.path.replace(/\/$/, ''));
      const asWritten = resolution.wanted.find(({ path }) => nameOf(path) === name);
      const wanted =
        (link.kind === 'wiki' && isPageUrl(resolution.path) ? undefined : asWritten?.path) ??
        resolution.wanted[0]?.path;
      return finding('missing-file', link, target, `${wanted} does not exist`, wanted);
    }
    case 'outside':
      return finding('outside-repo', link, target, 'the link leaves the repository');
    case 'empty':
      // In mdBook's summary, that marks a chapter which is not written yet.
      if (nameOf(from) === 'SUMMARY.md') return undefined;
      return finding('empty-link', link, target, 'the link has no destination');
    case 'id':
      if (link.syntax === 'label' && graph.siteOf(from).extendsReferences) return 'a plugin may resolve it';
      return link.syntax === 'label'
        ? finding('undefined-reference', link, target, `the label "${target}" has no definition`)
        : finding('dangling-id', link, target, `nothing has the ID "${target}" yet`);
    case 'unjudged':
      return resolution.why;
    case 'external':
      return undefined;
  }
}

export function judgeLink(graph: Graph, from: string, link: Link, resolution: Resolution): LinkVerdict {
  const verdict = judge(graph, from, link, resolution);
  return typeof verdict === 'object' ? (link.unsure ?? verdict) : verdict;
}
