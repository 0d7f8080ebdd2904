// What micromark, an independent parser, finds in Markdown.
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { parseFragment } from 'parse5';

export function decoded(url) {
  return url.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

export function* elements(node) {
  for (const child of node.childNodes ?? []) {
    if (!child.tagName) continue;
    yield child;
    yield* elements(child);
  }
}

export const textOf = (node) => (node.nodeName === '#text' ? node.value : (node.childNodes ?? []).map(textOf).join(''));
export const attribute = (element, name) => element.attrs.find((one) => one.name === name)?.value;

export function render(markdown) {
  const options = {
    allowDangerousHtml: true,
    allowDangerousProtocol: true,
    extensions: [gfm()],
    htmlExtensions: [gfmHtml()],
  };
  const all = [...elements(parseFragment(micromark(markdown, options)))];
  const isFootnoteMachinery = (element) => element.attrs.some(({ name, value }) => /footnote/.test(name + value));
  const own = all.filter((element) => !isFootnoteMachinery(element));
  return {
    links: own.flatMap((element) => attribute(element, 'href') ?? attribute(element, 'src') ?? []).map(decoded),
    headings: own.filter((element) => /^h[1-6]$/.test(element.tagName)).map((h) => `${h.tagName[1]} ${textOf(h)}`),
  };
}
