// Identifiers, from a ctags file.
import { namedDoubt } from '../base/doubts.ts';
import { decode } from '../base/encoding.ts';
import { folderOf, joinPath } from '../base/paths.ts';
import { LINE_END } from '../base/text.ts';
import type { Pages } from '../pages/pages.ts';
import type { IdMatch, Target } from './catalog.ts';

/** Where an identifier is only mentioned: ctags lists these beside its definition. */
const DECLARATION = /\t(?:kind:)?(?:prototype|externvar)(?:\t|$)/;
const MEMBER = /\t(?:class|struct):/;

const tagsPath = (pages: Pages): string => joinPath('', pages.config.tagsFile ?? 'tags') ?? '';

/** The file is mostly ignored by git, and so in no snapshot. */
function tagsText(pages: Pages): string | undefined {
  const bytes = pages.bytesOnDisk(tagsPath(pages)) ?? pages.bytes(tagsPath(pages));
  return bytes && `\n${decode(bytes).text}\n`;
}

/** A search pattern still finds its line after the file was edited; a number does not. */
function lineOf(pages: Pages, path: string, address: string): number {
  const [, written, toLineEnd] = /^\/\^(.*?)(\$?)\/(?:;"|$)/.exec(address) ?? [];
  const bytes = written === undefined ? undefined : pages.bytes(path);
  const text = `\n${bytes ? decode(bytes).text.split(LINE_END).join('\n') : ''}\n`;
  const at = bytes ? text.indexOf(`\n${written?.replace(/\\(.)/g, '$1')}${toLineEnd ? '\n' : ''}`) : -1;
  return at >= 0 ? text.slice(0, at).split('\n').length : Number(/^\d+|(?<=\tline:)\d+/.exec(address)?.[0] ?? 0);
}

export function identifiersNamed(pages: Pages, name: string): IdMatch {
  const text = pages.memo(tagsText);
  if (text === undefined) return { unknown: namedDoubt('no-ctags', tagsPath(pages)) };
  const rows: string[] = [];
  for (let at = text.indexOf(`\n${name}\t`); at >= 0; at = text.indexOf(`\n${name}\t`, at + 1)) {
    rows.push(text.slice(at + name.length + 2, text.indexOf('\n', at + 1)).trimEnd());
  }
  const definitions = rows.filter((row) => !DECLARATION.test(row));
  // A class wins over its constructors.
  const best =
    [definitions.filter((row) => !MEMBER.test(row)), definitions, rows].find((some) => some.length > 0) ?? [];
  const targets = best.flatMap((row): Target[] => {
    const tab = row.indexOf('\t');
    const path = joinPath(folderOf(tagsPath(pages)), row.slice(0, tab).replaceAll('\\', '/'));
    if (path === undefined || !pages.locate(path)) return [];
    const line = lineOf(pages, path, row.slice(tab + 1));
    return [{ kind: 'id', path, fragment: line > 0 ? `L${line}` : undefined, title: name }];
  });
  // Overloads in one file are one place.
  return { targets: targets.filter(({ path }, i) => targets.findIndex((other) => other.path === path) === i) };
}
