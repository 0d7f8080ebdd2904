// The inverse of resolving: the destination that reaches a target, written as its author would have.

import { isWithin, relativePath } from '../base/paths.ts';
import { hasScheme, isUrl, queryStart, splitTarget } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import { AS_WRITTEN, type Ending, type PathRule, type Rule, withEnding } from '../sites/rules.ts';
import type { Showing } from '../sites/site.ts';
import type { Route } from '../sites/table.ts';
import { attributesAt, expand } from './books.ts';
import { escapePart, escapePath, readRaw, type Style } from './escape.ts';
import type { Graph } from './graph.ts';
import { rulesOf } from './habits/habit.ts';
import { otherHtmlIds } from './html-ids.ts';
import { isByName, respellLabel } from './labels.ts';
import { meaningOf } from './meanings.ts';
import type { Manner } from './resolution.ts';
import { resolveIn } from './resolve.ts';
import { tableFor, viewpointOf } from './search.ts';
import { showingsOf } from './showings.ts';
import { headingName } from './site-headings.ts';
import { writeUrl } from './urls.ts';

export interface Aim {
  path: string;
  /** Left out, the old fragment stays as it is written; null drops it. */
  fragment?: string | null;
  /** Drop a path that now names the link's own page. */
  shortest?: boolean;
  /** In place of the path: a URL of the site that has no source. */
  url?: string;
}

/** The link that is being replaced. */
export interface Model extends Style {
  link: Link;
  /** Its decoded path. */
  path: string;
  manner?: Manner;
  /** Where it led, if by a URL. A page may have one for each language. */
  route?: Route;
  /** Its target with attributes put in. */
  target: string;
  /** Set if it led to a file that the site cannot link to in this way. */
  unpublished?: string;
}

/** Whether the generator leaves a link's fragment as it is. */
export function isForBrowser({ kind, syntax }: Link, { route }: { route?: Route }): boolean {
  return route !== undefined || (kind === 'link' && (syntax === 'html' || syntax === 'rst'));
}

function splitRaw({ raw, link }: Model): { path: string; query: string; fragment: string } {
  if (link.isFileName) return { path: raw, query: '', fragment: '' };
  const hash = link.anchorMark ? raw.indexOf(link.anchorMark) : raw.search(/\\?(?<!&)#/);
  const front = hash < 0 ? raw : raw.slice(0, hash);
  const mark = link.infix ? front.indexOf(link.infix) : isUrl(link) ? queryStart(front) : -1;
  const path = mark < 0 ? front : front.slice(0, front[mark - 1] === '\\' ? mark - 1 : mark);
  return { path, query: front.slice(path.length), fragment: raw.slice(front.length) };
}

function waysFrom({ folder, prefix, reach, wantsDot }: PathRule, name: string, old: string): string[] {
  const slash = old.endsWith('/') ? '/' : '';
  const rest = relativePath(folder, name);
  if (reach !== 'relative') {
    if (!isWithin(folder, name)) return [];
    if (reach === 'below') return [rest ? prefix + rest + slash : prefix];
    const parts = rest.split('/');
    const least = Math.min(parts.length, old.split('/').length);
    return parts.slice(least - 1).map((_, more) => parts.slice(-(least + more)).join('/'));
  }
  if (rest === '') return [`.${slash}`];
  const hadDot = wantsDot ? /^(?:\.{0,2}\/|\.\.?$|@|$)/.test(old) : old.startsWith('./');
  const dotted = !rest.startsWith('../') && rest !== '..' && (hadDot || hasScheme(rest));
  return [`${dotted ? './' : ''}${rest}${slash}`];
}

function pathsByRule(graph: Graph, showing: Showing, rule: PathRule, model: Model, target: string): string[] {
  const [written, meant] = model.manner?.ending ?? AS_WRITTEN;
  const distance = ([own, ownMeant]: Ending): number =>
    own !== written ? 3 : ownMeant === meant ? 0 : (ownMeant === own) === (meant === written) ? 1 : 2;
  const endings = (rule.endings ?? [AS_WRITTEN]).toSorted((a, b) => distance(a) - distance(b));
  const extension = (name: string): string => /\.\w+$/.exec(name)?.[0] ?? '';
  const isAlike = (name: string): number => Number(extension(name) === extension(model.path));
  const names =
    rule.scope === undefined
      ? [target]
      : tableFor(graph, showing, rule)
          .namesOf(rule.scope, target)
          .toSorted((a, b) => isAlike(b) - isAlike(a));
  return names.flatMap((name) =>
    endings.flatMap(([own, ownMeant]) => {
      const path = withEnding(name, ownMeant, own);
      const isFile = path === target && !graph.tree.folders.has(target);
      return path === undefined ? [] : waysFrom(rule, path, isFile ? model.path.replace(/\/$/, '') : model.path);
    }),
  );
}

/** The same language and version first, then those that begin most like the old one. */
function urlsOf(routes: readonly Route[], like: Route | undefined): string[] {
  const edition = ({ language, version }: Route): number =>
    Number(language === like?.language) + Number(version === like?.version);
  const sharedFolders = ({ url }: Route): number =>
    url
      .split('/')
      .slice(0, -1)
      .concat('\0')
      .findIndex((name, i) => name !== like?.url.split('/')[i]);
  return routes
    .toSorted((a, b) => edition(b) - edition(a) || sharedFolders(b) - sharedFolders(a))
    .map(({ url }) => url);
}

/** The old way of naming comes first. */
function* candidatePaths(graph: Graph, showing: Showing, model: Model, aim: Aim): Iterable<string> {
  const { manner, link, path: old } = model;
  const { rules: plain } = meaningOf(graph, showing, { ...link, target: model.target }, old || aim.path);
  const rules = manner?.habit ? [...rulesOf(graph, showing, manner.habit), ...plain] : plain;
  const prefix = manner?.prefix ?? '';
  // Doxygen finds a bare name anywhere, even if the old file was found beside the comment.
  const first = rules[link.kind === 'doxygen' && !old.includes('/') ? 0 : (manner?.rule ?? 0)];
  const rank = (rule: Rule): number => {
    if (rule.kind === 'path' && rule.isOutsideBook) return manner?.isOutsideBook ? -1 : 4;
    if (rule.kind === 'url' || rule.prefix === prefix) return rule === first ? 0 : 1;
    return (rule.prefix === '') === (prefix === '') ? 2 : 3;
  };
  for (const rule of rules.toSorted((a, b) => rank(a) - rank(b))) {
    if (rule.kind === 'path') {
      if (aim.url === undefined) yield* pathsByRule(graph, showing, rule, model, aim.path);
      continue;
    }
    const viewpoint = viewpointOf(graph, showing, rule);
    const routesOf = (path: string): Route[] => viewpoint.table.routesOf(path);
    const urls =
      aim.url === undefined ? urlsOf(routesOf(aim.path), model.route ?? routesOf(showing.page)[0]) : [aim.url];
    for (const url of urls) yield* writeUrl(viewpoint, rule, url, old, prefix);
  }
}

/** Puts back the attributes that the old destination began and ended with, or others that fit. */
function withAttributes(graph: Graph, from: string, { link }: Model, oldRawPath: string, path: string): string[] {
  if (link.syntax !== 'asciidoc' || !oldRawPath.includes('{')) return [path];
  const lookup = attributesAt(graph, from, link);
  const expanded = (reference: string): string => expand(reference, lookup);
  const [head, tail] = [/^\{[\w-]+\}/.exec(oldRawPath)?.[0], /(?<=.)\{[\w-]+\}$/.exec(oldRawPath)?.[0]];
  const ended =
    tail && expanded(tail) && path.endsWith(expanded(tail)) ? path.slice(0, -expanded(tail).length) + tail : path;
  const others = Object.keys(graph.config.attributes ?? {}).map((name) => `{${name}}`);
  const starts = (reference: string): boolean => `${ended}/`.startsWith(expanded(reference).replace(/\/?$/, '/'));
  const heads = head ? [head, ...others.sort((a, b) => expanded(b).length - expanded(a).length)].filter(starts) : [];
  return [...heads.map((reference) => reference + ended.slice(expanded(reference).length)), ended];
}

/** Each candidate is resolved before it is returned, so a wrong one cannot be. Undefined if none works. */
export function respell(graph: Graph, from: string, model: Model, aim: Aim): string | undefined {
  const showings = showingsOf(graph, from);
  const first = showings[model.manner?.showing ?? 0];
  // Where the site cannot reach the target at all, a page's link is at least kept on the file.
  for (const mustWork of model.unpublished ? [false] : model.link.isSetting ? [true] : [true, false]) {
    for (const showing of first ? [first, ...showings.filter((other) => other !== first)] : showings) {
      const text = respellIn(graph, showing, model, aim, mustWork);
      if (text !== undefined) return text;
    }
  }
  return undefined;
}

function respellIn(graph: Graph, showing: Showing, model: Model, aim: Aim, mustWork: boolean): string | undefined {
  const { link, raw } = model;
  if (isByName(link)) return respellLabel(graph, showing, model, aim);
  if (link.kind === 'heading') {
    const name = aim.fragment ? escapePart(headingName(graph, link, aim.path, aim.fragment), model) : raw;
    const found = name && aim.fragment !== null ? resolveIn(graph, showing, { ...link, target: name }) : undefined;
    return found?.status === 'found' && found.named === aim.path ? name : undefined;
  }
  // In `<<id>>` the `#` is not written.
  const isBare = link.kind === 'xref' && link.target.startsWith('#') && !raw.startsWith('#');
  const old = splitRaw(isBare ? { ...model, raw: `#${raw}` } : model);
  const id = aim.fragment && isForBrowser(link, model) ? otherHtmlIds(graph, aim.path)?.get(aim.fragment) : undefined;
  const written = aim.fragment ? escapePart(id ?? aim.fragment, model) : '';
  if (written === undefined || id === '') return undefined;
  const fragment = aim.fragment === undefined ? old.fragment : written && (link.anchorMark ?? '#') + written;
  const wanted = graph.tree.locate(aim.path)?.path;
  const reaches = (text: string): boolean => {
    const resolution = resolveIn(graph, showing, { ...link, target: readRaw(text, link.syntax) });
    if (aim.url !== undefined) return 'route' in resolution && resolution.route?.url === aim.url;
    if (resolution.status !== 'found' || resolution.place.path !== wanted) return false;
    // What worked in a book must not be left to work on the forge alone.
    if (resolution.manner?.isOutsideBook && !model.manner?.isOutsideBook) return false;
    return !(mustWork && resolution.unpublished);
  };
  const kept = old.path + old.query + fragment;
  if (
    (aim.path === showing.page || aim.path === showing.file) &&
    !link.infix &&
    !link.anchorMark &&
    fragment &&
    reaches(fragment) &&
    (old.path === '' || aim.shortest || (aim.fragment && !reaches(kept)))
  ) {
    return link.kind === 'xref' && (isBare || old.path !== '') ? fragment.slice(1) : old.path === '' ? kept : fragment;
  }
  if (reaches(kept)) return kept;
  for (const path of candidatePaths(graph, showing, model, aim)) {
    const escaped = escapePath(path, old.path, model);
    const texts = escaped === undefined ? [] : withAttributes(graph, showing.file, model, old.path, escaped);
    const text = texts.map((one) => one + old.query + fragment).find(reaches);
    if (text !== undefined) return text;
  }
  return undefined;
}

export function modelOf(
  { raw, encoding }: Omit<Style, 'link'>,
  link: Link,
  resolution: { target: string; manner?: Manner; route?: Route; unpublished?: string },
): Model {
  const { path } = splitTarget(resolution.target, link);
  const { target, manner, route, unpublished } = resolution;
  return { link, raw, encoding, path, target, manner, route, unpublished };
}
