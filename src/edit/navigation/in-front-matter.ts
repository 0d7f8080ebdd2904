// The place and the label that a page's own front matter gives it.
import { lineEndOf, type TextEdit, withPlainLineEnds } from '../../base/text.ts';
import { SettingsEditor } from '../../formats/data/editor.ts';
import { frontMatterBody, frontMatterEnd, readFrontMatter } from '../../formats/front-matter.ts';
import type { Graph } from '../../graph/graph.ts';
import type { NavEntry } from '../../graph/navigation/entry.ts';
import { fieldOf } from '../../graph/navigation/folders.ts';
import { navigationOf } from '../../graph/navigation/trees.ts';
import { menusOf } from '../../sites/layout.ts';

/** Its offsets are those of the page. */
function editorOf(frontMatter: string): SettingsEditor {
  const { start, end, language } = frontMatterBody(frontMatter);
  const text = (start > 0 ? '\n'.padStart(start) : '') + frontMatter.slice(start, end);
  return new SettingsEditor(text, language, '', lineEndOf(frontMatter));
}

export function relabelledField(graph: Graph, page: string, from: string, to: string): TextEdit[] {
  return replacedField(graph, page, graph.memo(menusOf, graph.siteOf(page)).order?.label ?? [], from, to);
}

/** Changes the first of these keys that is set, if it reads `from`. */
export function replacedField(
  graph: Graph,
  page: string,
  keys: readonly string[],
  from: string,
  to: string,
): TextEdit[] {
  const [key, value] = fieldOf(graph, page, keys) ?? [];
  if (key === undefined || value?.text() !== from) return [];
  const editor = editorOf(graph.page(page).frontMatter ?? '');
  const part = key
    .toLowerCase()
    .split('.')
    .reduce((outer, name) => outer?.members.findLast((one) => one.key?.toLowerCase() === name)?.value, editor.root);
  return part ? [editor.replace(part, to)] : [];
}

function siblingsOf(entries: readonly NavEntry[], page: string): readonly NavEntry[] | undefined {
  if (entries.some(({ path, order }) => order && path === page)) return entries;
  return entries.map(({ children }) => siblingsOf(children, page)).find(Boolean);
}

/** A new page joins each menu in which `beside` has a parent or a weight. */
function menuFields(graph: Graph, beside: string, keys: readonly string[] = []): [string, string | number][] {
  const own = readFrontMatter(graph.page(beside).frontMatter, keys);
  return keys.flatMap((key) =>
    own
      .get(key)
      .entries()
      .flatMap(([name, menu]) => {
        const [parent, weight] = [menu.get('parent').text(), menu.get('weight').text()];
        const fields = Object.entries({ parent, weight: weight && Number(weight) + 1 });
        return fields.flatMap(([field, value]): [string, string | number][] =>
          value ? [[`${key}.${name}.${field}`, value]] : [],
        );
      }),
  );
}

/** What puts a page just after `beside`. With no room before the next weight it shares that of `beside`. */
function fieldsAfter(graph: Graph, beside: string): [key: string, value: string | number][] {
  const siblings = siblingsOf(navigationOf(graph, graph.siteOf(beside)).flat(), beside) ?? [];
  const order = siblings.find(({ path }) => path === beside)?.order;
  if (!order) return [];
  const parent = order.parent === undefined ? undefined : fieldOf(graph, beside, [order.parent]);
  const fields: [string, string | number][] = menuFields(graph, beside, order.menus);
  if (parent) fields.push([parent[0], parent[1].text() ?? '']);
  const weightOf = (path: string | undefined): number => Number(fieldOf(graph, path, order.weight)?.[1].text());
  const [key, own] = [fieldOf(graph, beside, order.weight)?.[0], weightOf(beside)];
  if (key === undefined || Number.isNaN(own)) return fields;
  const next = siblings.map(({ path }) => weightOf(path)).find((weight) => weight > own) ?? own + 2;
  return [...fields, [key, own + 1 < next ? own + 1 : order.hasFractions ? (own + next) / 2 : own]];
}

/** Edits of a new page's `text` that order it after `beside`, where front matter orders the pages. Its own keys stay. */
export function placingEdits(graph: Graph, beside: string, text: string): TextEdit[] {
  const old = text.slice(0, frontMatterEnd(withPlainLineEnds(text), { jsonFrontMatter: true }));
  const fields = fieldsAfter(graph, beside).filter(
    ([key]) =>
      !readFrontMatter(old)
        .inAnyCase()
        .get(...key.split('.')).exists,
  );
  if (fields.length === 0) return [];
  const lineEnd = lineEndOf(text);
  const fence = frontMatterBody(graph.page(beside).frontMatter ?? '').language === 'toml' ? '+++' : '---';
  let now = old || fence + lineEnd + fence + lineEnd.repeat(2);
  for (const [key, value] of fields) {
    const [editor, keys] = [editorOf(now), key.split('.')];
    const added = editor.root && editor.add(editor.root, keys.slice(0, -1), { [keys.at(-1) as string]: value });
    for (const { start, end, text: inserted } of (added ?? []).toReversed()) {
      // In an empty body, the editor writes at the top of its text.
      const shift = end === 0 ? frontMatterBody(now).start : 0;
      now = now.slice(0, start + shift) + inserted + now.slice(end + shift);
    }
  }
  return [{ start: 0, end: old.length, text: now }];
}
