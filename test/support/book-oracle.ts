// Where the links and images of a rendered document lead. Places are told apart by their text, and never by an ID.
import { posix } from 'node:path';
import Asciidoctor from '@asciidoctor/core';
import { parseFragment } from 'parse5';
import { attribute, elements } from './oracle.ts';

const asciidoctor = Asciidoctor();
asciidoctor.LoggerManager.setLogger(asciidoctor.NullLogger.create());

export const isHeading = ({ tagName }) => /^h[1-6]$/.test(tagName);

/** Without the text of links, which follows their targets' titles. */
export const wordsOf = (node) =>
  node.nodeName === '#text' ? node.value : node.tagName === 'a' ? '' : (node.childNodes ?? []).map(wordsOf).join('');

/** The first paragraph at an element, unless another heading comes first. */
export function placeAt(all, index) {
  const own = all[index].parentNode.tagName === 'p' ? all[index].parentNode : undefined;
  const next = own ?? all.slice(index + 1, index + 60).find((one) => one.tagName === 'p' || isHeading(one));
  return next?.tagName === 'p' ? wordsOf(next).trim() : '';
}

/** Each link and image of a book on disk: the words around it, and its `place` or its `file` in the tree. */
export function readBook(folder, root) {
  const html = asciidoctor.convertFile(posix.join(folder, root), { safe: 'unsafe', to_file: false, standalone: false });
  const all = [...elements(parseFragment(html))];
  const ids = new Map(all.map((element, i) => [attribute(element, 'id'), i]).reverse());
  return all.flatMap((element) => {
    const url = attribute(element, 'href') ?? attribute(element, 'src');
    if (url === undefined || attribute(element, 'class') === 'anchor') return [];
    const around = attribute(element, 'alt') ?? wordsOf(element.parentNode).trim();
    if (/^\w+:/.test(url)) return { around, url };
    if (url[0] !== '#') return { around, file: posix.join(posix.dirname(root), decodeURI(url)) };
    const index = ids.get(url.slice(1));
    const title = index !== undefined && isHeading(all[index]) ? wordsOf(all[index]) : undefined;
    return { around, place: index === undefined ? null : placeAt(all, index), title };
  });
}
