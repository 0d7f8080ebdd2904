// References, roles and inline targets in the text of one paragraph.
import { once } from '../../base/collections.ts';
import { detach } from '../../base/text.ts';
import { hasScheme } from '../destination.ts';
import type { Link } from '../page.ts';
import type { Passage, Scan } from './lines.ts';
import { idOfName, normalName } from './names.ts';

const BEFORE = String.raw`(?<![^\s\-:/'"<([{\p{Pd}\p{Ps}\p{Pi}\p{Pf}¡¿、。，：；！？])`;
const AFTER = String.raw`(?![^\s\-.,:;!?\\/'")\]}>\p{Pd}\p{Pe}\p{Pi}\p{Pf}…、。，：；！？])`;
const ROLE = String.raw`:[a-zA-Z][\w.+:-]{0,60}:`;
const WORD = String.raw`[\p{L}\p{N}]`;
// Patterns with Unicode's classes take milliseconds to build, which a tree without this format must not pay.
const opening = once(
  () =>
    new RegExp(
      String.raw`\\.|${BEFORE}(?:(?<mark>\x60\x60|\*\*|\*|\||_\x60|(?:${ROLE})?\x60(?!\x60))(?=\S)|(?<url>https?://[^\s<>\x60"]+))|(?<=${WORD})(?<end>__?)${AFTER}`,
      'gsu',
    ),
);
const closing = (end: string, suffix = ''): RegExp => new RegExp(String.raw`(?<=\S)${end}(${suffix})?${AFTER}`, 'gu');
const UNESCAPED = String.raw`(?<!(?<!\\)\\)`;
const closings = once(
  (): Record<string, RegExp> => ({
    '``': closing('``'),
    '**': closing(String.raw`${UNESCAPED}\*\*`),
    '*': closing(String.raw`${UNESCAPED}\*`),
    '|': closing(String.raw`${UNESCAPED}\|`, '__?'),
    '`': closing(`${UNESCAPED}\``, `__?|${ROLE}`),
  }),
);
const NAME = `${WORD}+(?:[-._+:]${WORD}+)*`;
const simpleName = once(() => new RegExp(`^${NAME}$`, 'u'));
export const isSimpleName = (name: string): boolean => simpleName().test(name);
const nameAtEnd = once(() => new RegExp(`${BEFORE}${NAME}$`, 'u'));
const LONGEST_NAME = 100;
const QUOTES = ['""', "''", '()', '[]', '{}', '<>', '“”', '‘’', '«»'];

type Traits = Pick<Link, 'kind' | 'scope' | 'unused'>;
export const ROLES = new Map<string, Traits>([
  ['doc', { kind: 'source', scope: 'doc' }],
  ['download', { kind: 'source', scope: 'download' }],
  // It may as well name a label or an object of the code.
  ['any', { kind: 'source', scope: 'doc', unused: true }],
  ['ref', { kind: 'label' }],
  ['numref', { kind: 'label' }],
]);

/** `Link.scope` of a `:ref:` that takes its text from the title that its label marks. */
export const BY_TITLE = 'by title';

/** Sphinx takes `#` for part of a name. Only an image may be for a browser, as `a.svg#dark` is. */
export function hasHashInName({ kind, target }: Link): boolean {
  if (!target.includes('#') || hasScheme(target)) return false;
  return kind === 'source' || kind === 'include' || (kind === 'image' && /^[^?]*#[^#]*\.[a-z]{3,4}$/i.test(target));
}

export const unescaped = (text: string): string => text.replace(/\\(.)/gs, '$1');

export function addLink(
  scan: Scan,
  passage: Passage,
  start: number,
  end: number,
  traits: Traits,
  target?: string,
): Link {
  const written = target ?? unescaped(passage.text.slice(start, end)).replace(/\s+/g, ' ');
  const link: Link = { ...traits, syntax: 'rst', target: detach(written), ...passage.span(start, end) };
  if (hasHashInName(link)) link.isFileName = true;
  if (scan.unsure) link.unsure = scan.unsure.why;
  scan.page.links.push(link);
  return link;
}

export function addLabel({ page }: Scan, name: string, start: number, isUntitled = false): void {
  page.anchors.push({
    id: idOfName(name) || normalName(name),
    label: detach(name),
    start,
    ...(isUntitled && { isUntitled }),
  });
}

/** A URI, in which blanks do not count, or `name_`. `isEmbedded`: it stands in `<…>`, where a name has no backquotes. */
export function addDestination(scan: Scan, passage: Passage, start: number, end: number, isEmbedded = false): Link {
  const raw = passage.text.slice(start, end);
  const name = /[^\\]_$/.test(raw) ? raw.slice(0, -1) : '';
  if (isEmbedded && name && !/^[a-z][\w+.-]*:\S/i.test(name))
    return addLink(scan, passage, start, end - 1, { kind: 'reference', scope: 'embedded' });
  const phrase = /^`(.+)`$/s.exec(name)?.[1];
  if (phrase || isSimpleName(name))
    return addLink(
      scan,
      passage,
      start,
      end - 1,
      { kind: 'reference' },
      unescaped(phrase ?? name).replace(/\s+/g, ' '),
    );
  const uri = raw.replace(/\\(.)|\s/gs, '$1');
  return addLink(
    scan,
    passage,
    start,
    end,
    { kind: 'link' },
    /^[^\s/:@]+@[^\s/:@]+$/.test(uri) ? `mailto:${uri}` : uri,
  );
}

/** Where the `<` of `Title <target>` is, or -1. */
export function embeddedAt(text: string, needsBlank: boolean): number {
  const at = text.endsWith('>') ? text.lastIndexOf('<') : -1;
  const isApart = at === 0 || (needsBlank ? /\s/.test(text[at - 1] ?? '') : text[at - 1] !== '\\');
  return at >= 0 && isApart && at < text.length - 2 ? at : -1;
}

function addReference(scan: Scan, passage: Passage, start: number, end: number, name: string, suffix: string): void {
  addLink(scan, passage, start, end, { kind: 'reference' }, unescaped(name).replace(/\s+/g, ' '));
  if (suffix === '__') scan.anonymous.references.push(scan.page.links.pop() as Link);
}

/** `start` and `end` are within the backquotes. */
function readInterpreted(scan: Scan, passage: Passage, start: number, end: number, role: string): Link | undefined {
  const text = passage.text.slice(start, end);
  const at = embeddedAt(text, role[0] === '_');
  const title = text.slice(0, Math.max(at, 0)).trimEnd();
  const [from, to] = at < 0 ? [start, end] : [start + at + 1, end - 1];
  let link: Link | undefined;
  if (role[0] !== '_') {
    const traits = ROLES.get(role.slice(1, -1).toLowerCase().replace(/^std:/, ''));
    if (traits && text[0] !== '!') link = addLink(scan, passage, from, to, traits);
    if (link && at < 0 && /^:(?:std:)?ref:$/.test(role)) link.scope = BY_TITLE;
  } else if (at < 0) addReference(scan, passage, start - 1, end + 1, text, role);
  else {
    link = addDestination(scan, passage, from, to, true);
    if (role === '_') scan.targets.add(normalName(unescaped(title) || link.target));
  }
  // The text of a named reference is a name too, which others may use.
  if (link && title && role !== '_' && scan.page.detail) link.text = passage.span(start, start + title.length);
  return link;
}

export function readInline(scan: Scan, passage: Passage): void {
  const { text } = passage;
  const { detail } = scan.page;
  const unclosed = new Set<string>();
  let plainFrom = 0;
  const markup = (start: number, end: number): void => {
    if (detail && start > plainFrom) for (const span of passage.spans(plainFrom, start)) detail.prose.push(span);
    plainFrom = end;
    opening().lastIndex = end;
  };
  opening().lastIndex = 0;
  for (let match = opening().exec(text); match; match = opening().exec(text)) {
    const { index, groups: { mark, url, end: underscores } = {} } = match;
    const inside = index + match[0].length;
    if (url) {
      let end = inside;
      while (!/[\w~*/=+]/.test(text[end - 1] as string)) end--;
      if (text[end] === ')' && url.includes('(')) end++;
      addLink(scan, passage, index, end, { kind: 'link' });
      markup(index, end);
    } else if (underscores) {
      // The character before the name must be seen too.
      const before = text.slice(Math.max(plainFrom - 1, index - LONGEST_NAME, 0), index);
      const name = nameAtEnd().exec(before)?.[0];
      if (!name || name.length === LONGEST_NAME || index - name.length < plainFrom) continue;
      addReference(scan, passage, index - name.length, index, name, underscores);
      markup(index - name.length, inside);
    } else if (mark && !QUOTES.includes(`${text[index - 1]}${text[inside]}`)) {
      const kind = mark in closings() ? mark : '`';
      const pattern = closings()[kind] as RegExp;
      pattern.lastIndex = inside + 1;
      const close = unclosed.has(kind) ? null : pattern.exec(text);
      if (!close) {
        unclosed.add(kind);
        continue;
      }
      const [content, suffix, end] = [text.slice(inside, close.index), close[1] ?? '', pattern.lastIndex];
      if (mark === '_`') addLabel(scan, unescaped(content), passage.span(index, end).start);
      else if (kind === '|' && suffix) addReference(scan, passage, index, close.index + 1, content, suffix);
      else if (kind === '`') {
        const link = readInterpreted(scan, passage, inside, close.index, mark.slice(0, -1) || suffix);
        if (link && detail) link.whole = passage.span(index, end);
      }
      markup(index, end);
    }
  }
  markup(text.length, text.length);
}

/** A title as it is shown. */
export function plainText(title: string): string {
  return title.replace(
    /``(.{1,200}?)``|(?::[\w.+:-]{1,60}:|(?<!\w)_)?`([^`]{1,200})`_{0,2}|(?<!\w)\*\*?([^\s*][^*]{0,200})\*\*?|\\ ?(.?)/g,
    (_, literal, interpreted, stressed, escaped) =>
      literal ?? interpreted?.replace(/(?<=.) <[^<>]*>$/, '') ?? stressed ?? escaped,
  );
}
