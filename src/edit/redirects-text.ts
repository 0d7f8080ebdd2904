// Writes redirects into the text of a config or of a page's front matter.

import { applyEdits, lineEndOf, type TextEdit, withPlainLineEnds } from '../base/text.ts';
import { languageOf, SettingsEditor } from '../formats/data/editor.ts';
import { type Member, type Part, textIn } from '../formats/data/node.ts';
import { partAt } from '../formats/data/places.ts';
import { type Collection, type Value, writeItem } from '../formats/data/writing.ts';
import type { Dialect } from '../formats/dialect.ts';
import { frontMatterBody, frontMatterEnd } from '../formats/front-matter.ts';
import { type InSettings, urlKey } from '../sites/redirects.ts';

export type Pair = [from: string, to: string];

function asValue({ fields }: InSettings, pairs: Pair[]): Collection {
  return fields ? pairs.map(([from, to]) => ({ [fields[0]]: from, [fields[1]]: to })) : Object.fromEntries(pairs);
}

function open(means: InSettings, text: string) {
  const editor = new SettingsEditor(text, languageOf(means.file), means.file);
  const start = editor.root && (means.plugin ? means.plugin.find(editor.root) : { holder: editor.root, keys: [] });
  return start && { editor, holder: start.holder, keys: [...start.keys, ...means.keys] };
}

/** Takes out the redirects from the URLs with those keys. */
export function settingsRemovals(means: InSettings, text: string, urls: ReadonlySet<string>): TextEdit[] {
  const place = open(means, text);
  const all = place && partAt(place.holder, ...place.keys);
  if (!place || !all) return [];
  const isMeant = (from: string | undefined): boolean => from !== undefined && urls.has(urlKey(means.urlOf(from)));
  const whole = new Set<Member>();
  const partial = all.members.flatMap((rule) => {
    const from = means.fields && partAt(rule.value, means.fields[0]);
    const some = new Set(from?.members.filter(({ value }) => isMeant(textIn(value))));
    if (isMeant(from ? textIn(from) : rule.key) || (some.size > 0 && some.size === from?.members.length))
      whole.add(rule);
    return from && some.size > 0 && !whole.has(rule) ? place.editor.remove(from, some) : [];
  });
  return [...partial, ...place.editor.remove(all, whole)];
}

/** Undefined where the settings are computed, or malformed. */
export function withRedirectsInSettings(means: InSettings, text: string, pairs: Pair[]): string | undefined {
  const place = open(means, text);
  if (!place) return undefined;
  const { editor, holder, keys } = place;
  const value = asValue(means, pairs);
  const edits =
    means.plugin && holder.type === 'text'
      ? [editor.replace(holder, means.plugin.withOptions(holder.value, { [means.keys.join()]: value }))]
      : editor.add(holder, keys, value);
  const edited = edits && applyEdits(text, edits);
  return edited !== undefined && open(means, edited) ? edited : undefined;
}

/** For a note. */
export function settingsSnippet(means: InSettings, pair: Pair): string {
  const manner = { language: languageOf(means.file), lineEnd: '\n', step: '', quote: '"' };
  const value = asValue(means, [pair]);
  return writeItem(Array.isArray(value) ? [undefined, value[0] as Value] : pair, manner);
}

const LIKE_FRONT_MATTER = /^\s*(?:---|\+\+\+|\{\s*")/;

/**
 * Adds to a list in front matter. `revise` gives what becomes of each item that is there; undefined takes it out.
 * The result is undefined where the front matter is malformed, or has something else under that key.
 */
export function withListInFrontMatter(
  page: string,
  name: string,
  added: string[],
  revise: (item: string) => string | undefined,
  dialect: Dialect = {},
): string | undefined {
  const lineEnd = lineEndOf(page);
  const length = frontMatterEnd(withPlainLineEnds(page), dialect);
  if (length === 0 && added.length === 0) return page;
  // A block that the generator does not take for front matter is still meant as that, and gets no second one above it.
  if (length === 0 && LIKE_FRONT_MATTER.test(page)) return undefined;
  if (length === 0) return withListInFrontMatter(`---${lineEnd}---${lineEnd}${page}`, name, added, revise, dialect);
  const { start, end, language } = frontMatterBody(page.slice(0, length));
  if (language === 'script') return undefined;
  const memberOf = (root: Part): Member | undefined => root.members.findLast(({ key }) => key?.toLowerCase() === name);
  const itemsOf = (own: Member | undefined): Member[] =>
    own?.value.type === 'text' ? [own] : (own?.value.members ?? []);
  const stale = new Set<number>();
  const steps: ((editor: SettingsEditor, root: Part, own?: Member) => TextEdit[] | undefined)[] = [
    (editor, _, own) =>
      itemsOf(own).flatMap(({ value }, index) => {
        const revised = value.type === 'text' ? revise(value.value) : undefined;
        if (revised === textIn(value)) return [];
        if (revised !== undefined) return editor.replace(value, revised);
        stale.add(index);
        return [];
      }),
    // Before any are taken out, so that the list keeps its manner.
    (editor, root, own) => {
      const known = new Set(itemsOf(own).map(({ value }) => textIn(value)));
      const fresh = added.filter((item) => !known.has(item));
      return fresh.length > 0 ? editor.add(root, [own?.key ?? name], fresh) : [];
    },
    (editor, root, own) => {
      if (!own || stale.size === 0) return [];
      const gone = new Set(itemsOf(own).filter((_, index) => stale.has(index)));
      return gone.size === itemsOf(own).length ? editor.remove(root, new Set([own])) : editor.remove(own.value, gone);
    },
  ];
  let editor = new SettingsEditor(page.slice(start, end), language, '', lineEnd);
  for (const step of steps) {
    const edits = editor.root?.type === 'map' ? step(editor, editor.root, memberOf(editor.root)) : undefined;
    if (!edits) return undefined;
    if (edits.length > 0) editor = new SettingsEditor(applyEdits(editor.text, edits), language, '', lineEnd);
  }
  return editor.root && page.slice(0, start) + editor.text + page.slice(end);
}
