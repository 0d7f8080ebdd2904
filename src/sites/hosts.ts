// Redirects that a site's host makes, whatever its generator: Netlify's, Cloudflare's, GitLab's and Vercel's.
import { namedDoubt } from '../base/doubts.ts';
import { childOf } from '../base/paths.ts';
import { Data } from '../formats/data/data.ts';
import { literalNode } from '../formats/data/node.ts';
import { decodePercents } from '../formats/destination.ts';
import { fromPlainSyntax, hostPattern, isCatchAll } from './host-patterns.ts';
import type { Scout, SiteFacts } from './site.ts';
import type { Table } from './table.ts';

/** Both are as the host sees them, with the site's base. `from` is in the syntax of `hostPattern`. */
export type HostRedirect = [from: string, to: string];

const RULE_LINE = /^[ \t]*(\/\S*)[ \t]+(?:\S+=\S+[ \t]+)*(\S+)(?:[ \t]+(\d{3}))?/dgm;
/** `/new:splat` leads to `/new`, with whatever followed the old URL. */
const GLUED_SPLAT = /(?<=[^/]):splat$/;
const WILDCARD = /[*(]|\/:/;

/** Where a `_redirects` file may be, the likeliest first. */
export function redirectFiles({ home, folders, static: statics = [] }: SiteFacts): string[] {
  return [...new Set([...statics, ...folders.slice(0, 1), home])].map((folder) => childOf(folder, '_redirects'));
}

export function readHostRedirects(site: SiteFacts, scout: Scout): HostRedirect[] {
  const rules: [from: string | undefined, to: Data, status: string | undefined][] = [];
  for (const path of redirectFiles(site)) {
    const text = scout.text(path);
    for (const { 1: from = '', 2: to = '', 3: status, indices } of text.matchAll(RULE_LINE)) {
      const [start = 0] = indices?.[2] ?? [];
      const url = to.replace(GLUED_SPLAT, '');
      rules.push([
        fromPlainSyntax(from),
        new Data(literalNode(url, path, text, { start, end: start + url.length })),
        status,
      ]);
    }
  }
  for (const folder of new Set([site.home, ''])) {
    for (const rule of scout.data(childOf(folder, 'netlify.toml')).get('redirects').items())
      rules.push([fromPlainSyntax(rule.get('from').text() ?? ''), rule.get('to'), rule.get('status').text()]);
    const vercel = scout.data(childOf(folder, 'vercel.json'));
    for (const rule of ['redirects', 'rewrites'].flatMap((key) => vercel.get(key).items()))
      rules.push([rule.get('source').text(), rule.get('destination'), undefined]);
  }
  return rules.flatMap(([from, value, status]): HostRedirect[] => {
    const to = value.text();
    if (!from?.startsWith('/') || to === undefined || status?.startsWith('4')) return [];
    const pattern = hostPattern(from);
    if (pattern instanceof RegExp && isCatchAll(pattern)) return [];
    if (to.startsWith('/') && !WILDCARD.test(to))
      scout.link(value, { kind: 'link', scope: HOST_SCOPE, unsure: 'shared-host' });
    return [[decodePercents(from), to]];
  });
}

/** Marks the links in a host's settings, which mean the same under every generator. */
export const HOST_SCOPE = '@host';

export function addHostRedirects(table: Table, redirects: readonly HostRedirect[], base = '/'): void {
  const inSite = (url: string): string | undefined => (url.startsWith(base) ? url.slice(base.length - 1) : undefined);
  for (const [written, to] of redirects) {
    const from = inSite(written);
    if (from === undefined) continue;
    const place = hostPattern(from);
    if (typeof place === 'string')
      for (const url of [place, place.endsWith('/') ? place.slice(0, -1) : `${place}/`])
        table.redirect(url, { url: inSite(to) });
    else if (!isCatchAll(place)) table.open(place, namedDoubt('host-redirect', written));
  }
}
