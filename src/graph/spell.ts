// The inverse of resolving: the destination that reaches a target, written as its author would have.

import { isWithin, relativePath } from '../base/paths.ts';
import { hasScheme, isUrl, splitTarget } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import type { Base } from './addressing.ts';
import { attributesAt, expand } from './books.ts';
import { escapePart, escapePath, readRaw, type Style } from './escape.ts';
import type { Graph } from './graph.ts';
import { addressingOf } from './link-context.ts';
import { type Route, resolve } from './resolve.ts';

export interface Aim {
  path: string;
  /** Left out, the old fragment stays as it is written; null drops it. */
  fragment?: string | null;
  /** Drop a path that now names the link's own page. */
  shortest?: boolean;
}

/** The link that is being replaced. */
export interface Model extends Style {
  link: Link;
  /** Its decoded path. */
  path: string;
  route?: Route;
  /** Its target with attributes put in. */
  target: string;
}

function splitRaw({ raw, link }: Model): { path: string; query: string; fragment: string } {
  const hash = raw.search(/\\?(?<!&)#/);
  const front = hash < 0 ? raw : raw.slice(0, hash);
  const mark = isUrl(link) ? front.search(/\\?\?/) : -1;
  const path = mark < 0 ? front : front.slice(0, mark);
  return { path, query: front.slice(path.length), fragment: raw.slice(front.length) };
}

function waysFrom(base: Base, url: string, old: string): string[] {
  const slash = old.endsWith('/') ? '/' : '';
  const rest = relativePath(base.folder, url);
  if (base.prefix !== '' || base.byName || base.fromFolder) {
    if (!isWithin(base.folder, url)) return [];
    if (!base.byName) return [rest ? base.prefix + rest + slash : base.prefix];
    const parts = rest.split('/');
    const least = Math.min(parts.length, old.split('/').length);
    return parts.slice(least - 1).map((_, more) => parts.slice(-(least + more)).join('/'));
  }
  if (rest === '') return [`.${slash}`];
  const dotted = !rest.startsWith('../') && rest !== '..' && (old.startsWith('./') || hasScheme(rest));
  return [`${dotted ? './' : ''}${rest}${slash}`];
}

/** The old way of naming comes first. */
function candidatePaths(graph: Graph, from: string, model: Model, target: string): string[] {
  const { route, link, path: old } = model;
  const { bases, forms } = addressingOf(graph, from, { ...link, target: model.target }, old || target);
  const rank = (base: Base): number => {
    if (base.prefix !== (route?.prefix ?? '')) return (base.prefix === '') === !route?.prefix ? 2 : 3;
    // Doxygen finds a bare name anywhere, even if the old file was found beside the comment.
    const first = link.kind === 'doxygen' && !old.includes('/') ? 0 : (route?.base ?? 0);
    return base === bases[first] ? 0 : 1;
  };
  const preferred = forms[route?.form ?? 0];
  const urls = [...(preferred ? [preferred] : []), ...forms].flatMap((form) => form.url(target) ?? []);
  return bases
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((base) =>
      urls.flatMap((url) =>
        waysFrom(base, url, url === target && !graph.tree.folders.has(url) ? old.replace(/\/$/, '') : old),
      ),
    );
}

/** Puts back the attributes that the old destination began and ended with, or others that fit. */
function withAttributes(graph: Graph, from: string, { link }: Model, oldRawPath: string, path: string): string[] {
  if (link.syntax !== 'asciidoc' || !oldRawPath.includes('{')) return [path];
  const lookup = attributesAt(graph, from, link);
  const meaningOf = (reference: string): string => expand(reference, lookup);
  const [head, tail] = [/^\{[\w-]+\}/.exec(oldRawPath)?.[0], /(?<=.)\{[\w-]+\}$/.exec(oldRawPath)?.[0]];
  const ended =
    tail && meaningOf(tail) && path.endsWith(meaningOf(tail)) ? path.slice(0, -meaningOf(tail).length) + tail : path;
  const others = Object.keys(graph.config.attributes ?? {}).map((name) => `{${name}}`);
  const starts = (reference: string): boolean => `${ended}/`.startsWith(meaningOf(reference).replace(/\/?$/, '/'));
  const heads = head ? [head, ...others.sort((a, b) => meaningOf(b).length - meaningOf(a).length)].filter(starts) : [];
  return [...heads.map((reference) => reference + ended.slice(meaningOf(reference).length)), ended];
}

/** Each candidate is resolved before it is returned, so a wrong one cannot be. Undefined if none works. */
export function respell(graph: Graph, from: string, model: Model, aim: Aim): string | undefined {
  const { link, raw } = model;
  // In `<<id>>` the `#` is not written.
  const isBare = link.kind === 'xref' && link.target.startsWith('#') && !raw.startsWith('#');
  const old = splitRaw(isBare ? { ...model, raw: `#${raw}` } : model);
  const written = aim.fragment ? escapePart(aim.fragment, model) : '';
  if (written === undefined) return undefined;
  const fragment = aim.fragment === undefined ? old.fragment : written && `#${written}`;
  const wanted = graph.tree.locate(aim.path)?.path;
  const reaches = (text: string): boolean => {
    const resolution = resolve(graph, from, { ...link, target: readRaw(text, link.syntax) });
    return resolution.status === 'found' && resolution.place.path === wanted;
  };
  const kept = old.path + old.query + fragment;
  if (
    aim.path === from &&
    fragment &&
    reaches(fragment) &&
    (old.path === '' || aim.shortest || (aim.fragment && !reaches(kept)))
  ) {
    return link.kind === 'xref' && (isBare || old.path !== '') ? fragment.slice(1) : old.path === '' ? kept : fragment;
  }
  if (reaches(kept)) return kept;
  for (const path of candidatePaths(graph, from, model, aim.path)) {
    const escaped = escapePath(path, old.path, model);
    const texts = escaped === undefined ? [] : withAttributes(graph, from, model, old.path, escaped);
    const text = texts.map((one) => one + old.query + fragment).find(reaches);
    if (text !== undefined) return text;
  }
  return undefined;
}

export function modelOf(
  { raw, encoding }: Omit<Style, 'link'>,
  link: Link,
  resolution: { target: string; route?: Route },
): Model {
  const { path } = splitTarget(resolution.target, isUrl(link));
  return { link, raw, encoding, path, target: resolution.target, route: resolution.route };
}
