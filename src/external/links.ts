// The http(s) links of a run, and the problems that their verdicts make. No network here.

import { percents } from '../base/encoding.ts';
import { type RuleName, settingOf } from '../config/rules.ts';
import type { Link } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import { resolve } from '../graph/resolve.ts';
import { isIgnoredLink } from '../lint/link-rules.ts';
import type { LintRun } from '../lint/lint.ts';
import { placeAll } from '../lint/place.ts';
import type { FileProblem, Located } from '../lint/problem.ts';
import type { UrlVerdict } from './probe.ts';

export interface WebLink {
  path: string;
  link: Link;
  target: string;
  /** Without the fragment. */
  url: string;
}

/** Names that are reserved for examples, and URLs with a gap to fill in. */
const PLACEHOLDER = /^\w+:\/\/(?:[^/]*\.)?example\.(?:com|org|net)(?:[:/?]|$)|[{}<>]|\$[A-Z(]|\.\.\.$|…/i;
const RULE_OF = { dead: 'dead-url', unknown: 'unreachable-url', moved: 'moved-url' } as const;

function linksIn(graph: Graph, pages: readonly string[]): WebLink[] {
  graph.load(pages);
  return pages.flatMap((path) =>
    graph.page(path).links.flatMap((link) => {
      const resolution = resolve(graph, path, link);
      const { status, target } = resolution;
      const isUnknown = status === 'external' || (status === 'missing' && !!resolution.doubt);
      const isChecked = isUnknown && /^https?:\/\//i.test(target) && !link.unused && !PLACEHOLDER.test(target);
      return isChecked && !isIgnoredLink(graph.config, target)
        ? [{ path, link, target, url: target.replace(/#.*/s, '') }]
        : [];
    }),
  );
}

function place(
  graph: Graph,
  links: readonly WebLink[],
  find: (link: WebLink) => [RuleName, string] | undefined,
): FileProblem[] {
  const located = links.flatMap((webLink): Located[] => {
    const { path, link, target } = webLink;
    const [rule, message = ''] = find(webLink) ?? [];
    return rule ? [[path, { rule, start: link.start, end: link.end, target, message, link }]] : [];
  });
  return placeAll(graph, located);
}

/** What a comment silences is not requested, and under --staged or --since neither is a URL that was there before. */
export function webLinks({ graph: linted, verdicts, baselines }: LintRun): WebLink[] {
  const graph = linted.withAllUrls();
  const before = baselines.map((open) => graph.over(open().snapshot));
  const old = new Set(before.flatMap((baseline) => linksIn(baseline, baseline.pages())).map(({ url }) => url));
  const links = linksIn(graph, [...verdicts.keys()]).filter(({ url }) => !old.has(url));
  const rule = Object.values(RULE_OF).find((one) => settingOf(one, graph.config.rules) !== 'off');
  const heard = new Set(place(graph, links, () => rule && [rule, '']).map((problem) => problem.link));
  return links.filter(({ link }) => heard.has(link));
}

export function urlProblems(
  graph: Graph,
  links: readonly WebLink[],
  verdicts: ReadonlyMap<string, UrlVerdict>,
): FileProblem[] {
  const problems = place(graph, links, ({ url }) => {
    const verdict = verdicts.get(url);
    if (!verdict || verdict.state === 'alive') return undefined;
    if (verdict.state === 'moved') return ['moved-url', `${url} has moved for good`];
    return [
      RULE_OF[verdict.state],
      `${url} ${verdict.state === 'dead' ? 'is gone' : 'was not checked'}: ${verdict.why}`,
    ];
  });
  for (const problem of problems) {
    const [url = '', ...fragment] = problem.target.split('#');
    const verdict = verdicts.get(url);
    // A URL that an attribute supplies is not written where the link is.
    if (verdict?.state !== 'moved' || problem.link?.target !== problem.target) continue;
    const to = verdict.to.replace(/[()[\]'|`{}\\]/g, percents);
    problem.fixes = [
      { text: to.includes('#') ? to : [to, ...fragment].join('#'), certain: false, why: 'a permanent redirect' },
    ];
  }
  return problems;
}
