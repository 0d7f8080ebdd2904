// Entries in YAML, TOML, JSON and scripts. A new one is a copy of its neighbour, and so is in the author's style.
import { remember } from '../../base/collections.ts';
import { contains, lineStartAt, type Span, type TextEdit } from '../../base/text.ts';
import { languageOf, SettingsEditor } from '../../formats/data/editor.ts';
import { type Member, type Part, textIn } from '../../formats/data/node.ts';
import { holds, isList, isTableArray, type Step, spanOf } from '../../formats/data/places.ts';
import { flattened, type NavEntry, type Written } from '../../graph/navigation/entry.ts';
import type { Source } from '../../pages/pages.ts';
import { copyOf, type Listed, outermost } from './listed.ts';

/** What a copy keeps besides its destination and label. A badge, an icon or an identifier is its model's own. */
const PLACING_KEY = /^(?:type|parent|weight)$/i;

export const editorOf = ({ text, path }: Source): SettingsEditor => new SettingsEditor(text, languageOf(path), path);

/** The steps down to an entry's destination, of which the one at `own` is the whole entry. */
function placeOf(editor: SettingsEditor, { link, form, label }: Written): { steps: Step[]; own: number } | undefined {
  const steps = (link && editor.stepsTo(link.start)) ?? [];
  // A pair such as `['/a', 'A']` is one entry, and no list of them.
  const isPair = ({ holder: { members }, member }: Step): boolean =>
    !!label &&
    members.length === 2 &&
    member === members[0] &&
    member.value.type === 'text' &&
    textIn(members[1]?.value) === label.text;
  const own = form === 'key' ? steps.length - 1 : steps.findLastIndex((step) => isList(step.holder) && !isPair(step));
  const step = steps[own];
  // A constant that is written elsewhere may be used by other entries too.
  return link && step && contains(spanOf(editor.text, step), link) ? { steps, own } : undefined;
}

function textsIn(part: Part | undefined, depth = 2): Part[] {
  if (!part || part.type === 'text') return part ? [part] : [];
  return depth > 0 ? part.members.flatMap(({ name, value }) => [...textsIn(name), ...textsIn(value, depth - 1)]) : [];
}

function labelIn({ member }: Step, { label, link }: Written): Part | undefined {
  const texts = textsIn(member.value, label?.span ? 4 : 2).filter((part) => !holds(part, link?.start ?? -1));
  return texts.find((part) => (label?.span ? holds(part, label.span.start) : textIn(part) === label?.text));
}

export function relabelledItem(editor: SettingsEditor, written: Written, label: string): TextEdit[] | undefined {
  const place = placeOf(editor, written);
  const part = place && labelIn(place.steps[place.own] as Step, written);
  return part && [editor.replace(part, label)];
}

/** `aim` changes the model's destination; a key is given by its `name` instead. */
export function addedItem(
  editor: SettingsEditor,
  model: Written,
  { aim, name, label, isBefore }: { aim: TextEdit[]; name: string; label: string; isBefore: boolean },
): TextEdit[] | undefined {
  const place = placeOf(editor, model);
  if (!place) return undefined;
  const [{ text }, step] = [editor, place.steps[place.own] as Step];
  // An item whose link is a map of its own is a group, and a copy without its items would be invalid.
  if (step.member.value.type === 'map' && place.steps.length > place.own + 2) return undefined;
  const [{ member }, whole, title] = [step, spanOf(text, step), labelIn(step, model)];
  const edits = [
    ...(model.form === 'key' && member.name ? [editor.replaceKey(member.name, name)] : aim),
    ...(title ? [editor.replace(title, label)] : []),
  ];
  const fields = member.value.type === 'map' ? member.value.members.filter((field) => field.end > 0) : [];
  for (const { key, value } of fields)
    if (/^weight$/i.test(key ?? '') && value.type === 'scalar' && typeof value.value === 'number')
      edits.push({ start: value.start, end: value.end, text: String(value.value + (isBefore ? -1 : 1)) });
  const kept = fields.filter((field) => PLACING_KEY.test(field.key ?? '') || edits.some((one) => contains(field, one)));
  const [first, second, last] = [fields[0], fields[1], fields.at(-1)];
  if (!first || !last) return editor.insertBeside(step, copyOf(text, whole, edits), isBefore);
  const gap = text.slice(first.end, second?.start).replace(/[ \t]*(?:#|\/\/).*|\/\*[\s\S]*?\*\//g, '');
  const copy =
    copyOf(text, { start: whole.start, end: first.start }, edits) +
    kept.map((field) => copyOf(text, field, edits)).join(gap.replace(/(\r?\n)\s*\n/, '$1')) +
    (isTableArray(step.holder) ? '' : text.slice(last.end, whole.end));
  return editor.insertBeside(step, copy, isBefore);
}

/** An item of a YAML block gives way to the items of the list in it. */
function lifted(text: string, { member }: Step, inner: Part, edits: TextEdit[]): TextEdit {
  const lines = (span: Span): Span => ({ start: lineStartAt(text, span.start), end: span.end });
  const indentOf = ({ start }: Span): number => text.slice(lineStartAt(text, start), start + 1).search(/\S/);
  const shift = new RegExp(`^ {0,${Math.max(0, indentOf(inner) - indentOf(member))}}`, 'gm');
  const end = edits.reduce((last, edit) => (edit.start < inner.end ? Math.max(last, edit.end) : last), inner.end);
  return {
    ...lines(member),
    text: copyOf(text, { ...lines(inner), end }, edits)
      .replace(shift, '')
      .trimEnd(),
  };
}

/** Takes the entries out, and each group that they leave empty. Gives the edits, and the entries that stay. */
export function droppedItems(editor: SettingsEditor, gone: readonly Listed[]): { edits: TextEdit[]; stuck: Listed[] } {
  const removed = new Map<Part, Set<Member>>();
  const isGone = (entry: NavEntry): boolean => gone.some((one) => one.entry === entry);
  const take = (steps: Step[], at: number, above: readonly NavEntry[]): void => {
    const [{ holder, member }, outer, group] = [steps[at] as Step, steps[at - 1], above.at(-1)];
    if (remember(removed, holder, () => new Set()).add(member).size < holder.members.length || !outer) return;
    const isEmptyGroup = isList(holder) && group?.written && (!group.written.link || isGone(group));
    const isNamedByKey = outer.member.key !== undefined && outer.member.key === group?.written?.label?.text;
    const next = isNamedByKey ? at - 1 : steps.findLastIndex((step, i) => i < at && isList(step.holder));
    if (isEmptyGroup && next >= 0) take(steps, next, above.slice(0, -1));
    // A block cannot be empty.
    else if (holder.layout === 'block' || (!isList(holder) && isList(outer.holder))) take(steps, at - 1, above);
  };
  const [stuck, lifts]: [Listed[], [Step, Part][]] = [[], []];
  for (const listed of gone) {
    const { entry, written, above } = listed;
    const place = placeOf(editor, written);
    const step = place?.steps[place.own];
    const inner = step?.member.value.members.find(({ value }) => value.layout === 'block' && isList(value))?.value;
    if (!place || !step) stuck.push(listed);
    else if (entry.isSubmenu || flattened(entry.children).every(isGone)) take(place.steps, place.own, above);
    else if (written.needsPage && inner) lifts.push([step, inner]);
    else if (written.needsPage || place.own + 1 >= place.steps.length) stuck.push(listed);
    else take(place.steps, place.own + 1, above);
  }
  let edits = outermost([...removed].flatMap(([holder, members]) => editor.remove(holder, members)));
  for (const [step, inner] of lifts.sort(([a], [b]) => b.member.start - a.member.start))
    edits = outermost([...edits, lifted(editor.text, step, inner, edits)]);
  return { edits, stuck };
}
