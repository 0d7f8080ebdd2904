// Doxygen's commands for files, pages and anchors. Symbols are none of litdoc's business.
import { blank, contains, type Span } from '../../base/text.ts';
import type { Page } from '../page.ts';

const COMMAND =
  /(?<![\w\\@])[\\@](ref|subpage|link|see|sa|page|anchor|section|subsection)[ \t]+([\w./+-]*\w)(?![\w(]|::)[ \t]*(?=(.{0,200}))/g;
const FILE_NAME = /[\w+-]\.(?:[ch](?:pp|xx)?|cc|hh|md|dox|txt|adoc|py|java|cs|vhdl?)$/;
const STANDARD_HEADER =
  /^(?:std\w+|assert|ctype|errno|fcntl|float|limits|math|pthread|signal|string|time|unistd|windows)\.h$|^(?:sys|linux)\//;
const CODE = /[\\@](code|verbatim)\b[\s\S]*?(?:[\\@]end\1|$)|@example\b[\s\S]*?(?=\n@\w|$)|<pre>[\s\S]*?(?:<\/pre>|$)/g;

export function namesFile(name: string): boolean {
  return FILE_NAME.test(name);
}

/** Blanks out the examples that documentation tools show as code. */
export function withoutExamples(text: string): string {
  return text.replace(CODE, blank);
}

/** `see` also names symbols, and so does `link` outside Doxygen. */
function roleOf(command: string, name: string, isDoxygen: boolean): 'anchor' | 'link' | undefined {
  if (/^(?:page|anchor|section|subsection)$/.test(command)) return 'anchor';
  const isLink = namesFile(name) ? !STANDARD_HEADER.test(name) : isDoxygen && /^(?:ref|subpage|link)$/.test(command);
  return isLink ? 'link' : undefined;
}

export function hasCommands(text: string, isDoxygen: boolean): boolean {
  for (const match of text.matchAll(COMMAND))
    if (roleOf(match[1] as string, match[2] as string, isDoxygen)) return true;
  return false;
}

/** `prose` is where commands count; `isDoxygen`, whether the language is one that Doxygen is used for. */
export function addDoxygen(page: Page, text: string, prose: readonly Span[], isDoxygen: boolean): void {
  let next = 0;
  for (const match of text.matchAll(COMMAND)) {
    const [all, command = '', name = '', title] = match;
    const start = match.index + all.lastIndexOf(name);
    const span = { start, end: start + name.length };
    while (next < prose.length && (prose[next] as Span).end < span.end) next++;
    if (!prose[next] || !contains(prose[next] as Span, span)) continue;
    const role = roleOf(command, name, isDoxygen);
    if (role === 'anchor') {
      page.anchors.push({ id: name, start: match.index, title: (command !== 'anchor' && title?.trim()) || undefined });
    } else if (role === 'link') {
      const unsure = isDoxygen ? undefined : 'other-project';
      page.links.push({
        kind: 'doxygen',
        syntax: 'word',
        target: name,
        ...span,
        unsure,
        unused: !namesFile(name) || undefined,
      });
    }
  }
}
