// A link as it is written in a page, where no server is there to ask.
import type { Spelling } from '../frame/data/shapes.ts';

export interface LinkTarget extends Spelling {
  path: string;
  anchor: string;
  title: string;
}

export const isAsciidoc = (path: string): boolean => /\.(?:adoc|asciidoc|asc)$/.test(path);

const percent = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
const escaped = (text: string): string => text.replace(/[^\w./~@+,=\u00a1-\uffff-]/g, percent);

function relativePath(from: string, to: string): string {
  const [here, there] = [from.split('/').slice(0, -1), to.split('/')];
  let shared = 0;
  while (shared < here.length && here[shared] === there[shared]) shared++;
  return '../'.repeat(here.length - shared) + there.slice(shared).join('/');
}

/** Without `from`, the link starts at the root. */
export function linkText(
  { path, anchor, title, fromRoot, relativeIn }: LinkTarget,
  asciidoc: boolean,
  from = '',
): string {
  const isNear = from !== '' && relativeIn !== undefined && (relativeIn === '' || from.startsWith(`${relativeIn}/`));
  const relative = relativePath(from, path);
  const destination = from === path ? '' : isNear ? escaped(relative) : fromRoot;
  if (!asciidoc) return `[${title.replace(/[\\`*[\]<|~{}$&]|\b_|_\b/g, '\\$&')}](${destination}#${escaped(anchor)})`;
  const shown = title.replace(/[[\]<>{`*#^~|"\\+=&]|\b_|_\b/g, (sign) => `&#${sign.charCodeAt(0)};`);
  if (from === path) return `<<${anchor},${shown}>>`;
  const isXref = from !== '' && isAsciidoc(path) && escaped(relative) === relative;
  return isXref ? `xref:${relative}#${anchor}[${shown}]` : `link:${destination}#${escaped(anchor)}[${shown}]`;
}
