// Writes redirects into the header of an AsciiDoc page.
import { lineEndOf, quoteForPattern } from '../base/text.ts';

/** Comments and attribute entries may stand above the title. */
const TITLE = /^(?:(?:\/\/(?!\/\/).*|:.*|\[.*\]|[ \t]*)\r?\n){0,200}[=#] .*(?:\r?\n|$)/;

/** As `withListInFrontMatter`, for an attribute whose items stand between commas. */
export function withListInAttribute(
  page: string,
  name: string,
  added: string[],
  revise: (item: string) => string | undefined,
): string | undefined {
  const entry = new RegExp(String.raw`^:${quoteForPattern(name)}:((?:.* \\\r?\n)*.*)(\r?\n|$)`, 'm').exec(page);
  const old =
    entry?.[1]
      ?.replace(/ \\\r?\n/g, ' ')
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean) ?? [];
  const items = [...new Set([...old.flatMap((item) => revise(item) ?? []), ...added])];
  if (items.join() === old.join()) return page;
  if (items.some((item) => item.includes(','))) return undefined;
  const line = `:${name}: ${items.join(', ')}`;
  if (entry)
    return (
      page.slice(0, entry.index) + (items.length > 0 ? line + entry[2] : '') + page.slice(entry.index + entry[0].length)
    );
  const head = TITLE.exec(page)?.[0];
  if (head === undefined) return undefined;
  const lineEnd = lineEndOf(page);
  return head.endsWith('\n') ? head + line + lineEnd + page.slice(head.length) : head + lineEnd + line;
}
