// The verdict on one link.
import { globMatcher, type Matcher } from '../base/paths.ts';
import type { RuleName } from '../config/rules.ts';
import type { Config } from '../config/schema.ts';
import type { Link } from '../formats/page.ts';
import { hasScheme } from '../graph/destination.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import type { Found, Resolution } from '../graph/resolve.ts';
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
  const mild = about !== undefined && link.kind !== 'xref' && hasScheme(target);
  return { rule, start: link.start, end: link.end, target, message, link, about, mild };
}

function judgeFound(graph: Graph, link: Link, found: Found): LinkVerdict {
  const { target, fragment, place } = found;
  if (place.kind === 'opaque') return 'it leads into a submodule, or through a symlink out of the tree';
  const match = matchAnchor(graph, found);
  if (match.status === 'unjudged') return match.why;
  if (match.status === 'missing') {
    return finding('missing-anchor', link, target, `${match.page} has no anchor "${fragment}"`, match.page);
  }
  if (match.status !== 'case') return undefined;
  return finding('anchor-case', link, target, `${match.page} spells this anchor "${match.id}"`, match.page);
}

export function judgeLink(graph: Graph, link: Link, resolution: Resolution): LinkVerdict {
  const { target } = resolution;
  switch (resolution.status) {
    case 'found':
      return judgeFound(graph, link, resolution);
    case 'missing': {
      const wanted = resolution.wanted[0]?.path;
      return resolution.unknown ?? finding('missing-file', link, target, `${wanted} does not exist`, wanted);
    }
    case 'outside':
      return finding('outside-repo', link, target, 'the link leaves the repository');
    case 'empty':
      return finding('empty-link', link, target, 'the link has no destination');
    case 'id':
      return link.syntax === 'label'
        ? finding('undefined-reference', link, target, `the label "${target}" has no definition`)
        : finding('dangling-id', link, target, `nothing has the ID "${target}" yet`);
    case 'unjudged':
      return resolution.why;
    case 'external':
      return undefined;
  }
}
