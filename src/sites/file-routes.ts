// Routes that are made of file names, with parameters in brackets, as in Astro and Next.js.
import { quoteForPattern } from '../base/text.ts';
import type { Data } from '../formats/data/data.ts';
import type { HOST_SCOPE, HostRedirect } from './hosts.ts';
import type { Scout } from './site.ts';

export const hasParameter = (route: string): boolean => route.includes('[');

/** The URLs that a route with parameters may stand for. */
export function routePattern(route: string): RegExp {
  const [head = '', rest] = route.replace(/\/$/, '').split(/(\[\[?\.\.\.)/);
  const segments = head.split('/').map((name) => (hasParameter(name) ? '[^/]+' : quoteForPattern(name)));
  const fixed = segments.join('/');
  if (!rest) return new RegExp(`^${fixed}/?$`);
  const extension = /\][^[\]/]*(\.\w+)$/.exec(route)?.[1];
  return new RegExp(`^${fixed.replace(/\/$/, '(?:/|$)')}${extension ? `.*\\${extension}$` : ''}`);
}

/** Declares the target of a redirect to be a link, unless it is a pattern. `scope` is for one that has the site's base. */
export function redirectOf(
  scout: Scout,
  from: string | undefined,
  to: Data,
  scope?: typeof HOST_SCOPE,
): HostRedirect[] {
  if (!from?.startsWith('/')) return [];
  const target = to.text() ?? '';
  if (/^\/[^:*[]*$/.test(target)) scout.link(to, { kind: 'link', scope, isRedirect: true });
  return [[from, target]];
}
