import { parseFragment } from 'parse5';
import { judgePages } from '../../src/lint/verdicts.ts';
import { renderBody } from '../../src/view/render/index.ts';
import { graphOf } from './graph.ts';

const ADDRESSES = {
  page: (path, fragment) => `/${path}${fragment ? `#${fragment}` : ''}`,
  raw: (path) => `/raw/${path}`,
  own: (name) => `/own/${name}`,
  asset: (name) => `/asset/${name}`,
  elementId: (_, anchor) => anchor,
};

export function bookOf(graph, fixes = []) {
  return {
    name: 'book',
    graph,
    problems: (path) => (judgePages(graph, [path]).get(path)?.problems ?? []).map((problem) => ({ ...problem, fixes })),
    bytes: (path) => (graph.locate(path)?.kind === 'file' ? Buffer.from(graph.text(path)) : undefined),
  };
}

const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('');

/** Every element as a browser would parse it, with its attributes as properties. */
function elementsOf(parent, found = []) {
  for (const node of parent.childNodes ?? []) {
    if (!node.tagName) continue;
    const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
    found.push(Object.defineProperty({ tag: node.tagName, ...attributes }, 'text', { get: () => textOf(node) }));
    elementsOf(node, found);
  }
  return found;
}

export function bodyIn(book, path) {
  const body = renderBody(book, path, ADDRESSES);
  const root = parseFragment(body.html);
  const elements = elementsOf(root);
  return {
    ...body,
    elements,
    text: textOf(root).replace(/\s+/g, ' ').trim(),
    hrefs: elements.flatMap(({ href }) => href ?? []),
    ids: elements.flatMap(({ id }) => id ?? []),
    /** By tag, or by `.class`. */
    all: (wanted) =>
      elements.filter((one) => one.tag === wanted || one.class?.split(' ').some((name) => wanted === `.${name}`)),
  };
}

/** The body of the first file. */
export const shown = (files, config) => bodyIn(bookOf(graphOf(files, config)), Object.keys(files)[0]);

export const TOKEN = /q[\da-f]{12}x/;
