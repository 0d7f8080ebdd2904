// The outputs of `litdoc graph`.
import { printable } from '../base/words.ts';
import type { LinkMap } from '../graph/link-map.ts';
import { toJson } from './json.ts';

const dotText = (text: string): string => `"${printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
const mermaidText = (text: string): string =>
  `"${printable(text).replace(/["#&<>`%\\]/g, (character) => `#${character.charCodeAt(0)};`)}"`;
const block = (lines: readonly string[]): string => lines.map((line) => `  ${line}\n`).join('');

export const GRAPH_OUTPUTS: Record<string, (map: LinkMap) => string> = {
  dot: ({ nodes, edges }) =>
    `digraph links {\n${block([
      'rankdir=LR;',
      'node [shape=box];',
      ...nodes.map(({ path, title }) => `${dotText(path)} [label=${dotText(title)}];`),
      ...edges.map(({ from, to }) => `${dotText(from)} -> ${dotText(to)};`),
    ])}}\n`,
  mermaid({ nodes, edges }) {
    const names = new Map(nodes.map(({ path }, i) => [path, `n${i}`]));
    return `flowchart LR\n${block([
      ...nodes.map(({ path, title }) => `${names.get(path)}[${mermaidText(`${title} (${path})`)}]`),
      ...edges.map(({ from, to }) => `${names.get(from)} --> ${names.get(to)}`),
    ])}`;
  },
  json: (map) => toJson({ version: 1, ...map }),
};
