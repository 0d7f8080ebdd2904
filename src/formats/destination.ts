// The parts of a destination.
import { decodeUtf8 } from '../base/encoding.ts';
import type { Link } from './page.ts';

export interface Parts {
  path: string;
  /** With its `?`, or ''. */
  query: string;
  /** Without its `#`; undefined if there is no `#`. */
  fragment: string | undefined;
}

const SCHEME = /^(?:[a-zA-Z][a-zA-Z\d+.-]*:|\/\/)/;

/** A forge's form for a new issue or pull request, up to the parameter that names a file of the repository. */
export const TEMPLATE_PARAMETER =
  /^(https?:\/\/[^?]+\/(?:issues\/new|compare(?:\/[^?]*)?)\?(?:[^?]*?[&;])?(?:issuable_)?template=)([^&]+)/;

/** Where the query starts, or -1. A template's name is the end of a path, although it is written as a parameter. */
export function queryStart(front: string): number {
  const mark = front.indexOf('?');
  return mark < 0 ? mark : (TEMPLATE_PARAMETER.exec(front)?.[0].length ?? mark);
}

export function hasScheme(target: string): boolean {
  return SCHEME.test(target);
}

/** Whether percent-escapes and a query mean anything in it. */
export function isUrl(link: Pick<Link, 'kind'>): boolean {
  return link.kind === 'link' || link.kind === 'image' || link.kind === 'route';
}

export function decodePercents(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(?:%[\da-fA-F]{2})+/g, (run) => decodeUtf8(Buffer.from(run.replaceAll('%', ''), 'hex')));
}

export function splitTarget(written: string, link: Pick<Link, 'kind' | 'infix' | 'anchorMark' | 'isFileName'>): Parts {
  if (link.isFileName) return { path: written.replaceAll('%20', ' '), query: '', fragment: undefined };
  const plain = link.infix ? written.replace(link.infix, '') : written;
  const target = link.anchorMark ? plain.replace(link.anchorMark, '#') : plain;
  const hash = target.indexOf('#');
  const front = hash < 0 ? target : target.slice(0, hash);
  const fragment = hash < 0 ? undefined : target.slice(hash + 1);
  if (!isUrl(link)) return { path: front, query: '', fragment };
  const mark = queryStart(front);
  const path = mark < 0 ? front : front.slice(0, mark);
  return {
    path: decodePercents(mark < 0 ? path : path.replace(/(?<=\?.*)\+/g, ' ')),
    query: mark < 0 ? '' : front.slice(mark),
    fragment: fragment && decodePercents(fragment),
  };
}

/** Whether a destination names a page by its URL, and not a file by its name. */
export function isPageUrl(path: string): boolean {
  return !/\.[a-zA-Z][a-zA-Z\d]{0,7}$/.test(path) || /\.html?$/.test(path);
}
