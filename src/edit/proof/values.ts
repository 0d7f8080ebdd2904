// Front matter and settings say after an edit what they said before, but for their links and redirects.
import { LitdocError } from '../../base/errors.ts';
import { extensionOf } from '../../base/paths.ts';
import type { Node } from '../../formats/data/node.ts';
import { readSettings } from '../../formats/data/read.ts';
import { readFrontMatter } from '../../formats/front-matter.ts';
import type { Link } from '../../formats/page.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Plan } from '../plan.ts';

const SETTINGS_EXTENSION = /^\.(?:ya?ml|toml|jsonc?|py|[cm]?[jt]sx?)$/;

export const isSettingsFile = (graph: Graph, path: string): boolean =>
  graph.holdsSettings(path) && SETTINGS_EXTENSION.test(extensionOf(path));

/** A key or a value, with the number of keys above it. */
export interface Word {
  node: Node;
  depth: number;
}

/** In the order written. Lists leave no trace, since a single value may become one. */
function wordsOf(root: Node | undefined, redirectKeys: readonly string[]): Word[] {
  const words: Word[] = [];
  const seen = new Set<Node>();
  const visit = (node: Node, depth: number): void => {
    if (seen.has(node)) return;
    seen.add(node);
    if (node.type === 'map') {
      for (const [key, value] of node.entries) {
        const at = redirectKeys.indexOf(key.value.toLowerCase());
        if (at < 0) words.push({ node: key, depth });
        if (at < 0 || at < redirectKeys.length - 1) visit(value, depth + 1);
      }
    } else if (node.type === 'text' || node.type === 'scalar') {
      if (node.value !== null) words.push({ node, depth });
    } else {
      const inner = node.type === 'list' ? node.items : node.type === 'call' ? node.args : (node.options ?? []);
      for (const one of inner) visit(one, depth);
    }
  };
  if (root) visit(root, 0);
  return words;
}

export const said = ({ node }: Word): unknown => ('value' in node ? node.value : undefined);

/** Where the link leads afterwards is proved with all other links. */
function holdsLink({ node }: Word, links: readonly Link[]): boolean {
  if (node.type !== 'text') return false;
  const { literal, value } = node;
  return links.some(({ start, end, target }) =>
    literal ? start <= literal.end && literal.start <= end : value.includes(target.replace(/^[./]+|\/$/g, '')),
  );
}

function isRespelled(word: Word, later: Word, mentions: ReadonlyMap<string, string> = new Map()): boolean {
  const [old, now] = [String(said(word)), String(said(later))];
  return mentions.get(old) === now || [...mentions].some(([from, to]) => old.includes(from) && now.includes(to));
}

export function wordsIn(graph: Graph, path: string, isSettings: boolean, redirectKeys: readonly string[]): Word[] {
  const text = graph.text(path) ?? '';
  const data = isSettings
    ? readSettings({ isFile: (other) => other === path, text: () => text }, path)
    : readFrontMatter(graph.source(path)?.page.frontMatter);
  return wordsOf(data.node, redirectKeys);
}

/** `path` is that of a file that the plan rewrites, and `to` is where that will be. */
export function checkValues(before: Graph, after: Graph, plan: Plan, path: string, to: string): void {
  const isSettings = isSettingsFile(before, path);
  const keys = plan.redirectKeys?.get(path);
  // Such a file holds nothing but redirects.
  if (keys?.length === 0 || !(isSettings || before.formatOf(path))) return;
  if (!isSettings && before.source(path)?.page.frontMatter === after.source(to)?.page.frontMatter) return;
  const old = wordsIn(before, path, isSettings, keys ?? []);
  const now = wordsIn(after, to, isSettings, keys ?? []);
  const links = before.formatOf(path) ? (before.source(path)?.page.links ?? []) : [];
  const isKept = (word: Word, later: Word | undefined): boolean =>
    later?.depth === word.depth &&
    later.node.type === word.node.type &&
    (said(later) === said(word) || holdsLink(word, links) || isRespelled(word, later, plan.words?.get(path)));
  const changed = old.find((word, i) => !isKept(word, now[i])) ?? now[old.length];
  if (changed)
    throw new LitdocError(
      `${path}: its ${isSettings ? 'settings' : 'front matter'} would be read differently, from "${said(changed)}" on`,
      'Nothing was changed. Choose a plainer name, or change that by hand first.',
    );
}
