// A paragraph of a comment as Markdown. Few comments were written as such, so what it would swallow is escaped.

const VOID_TAGS = new Set('br hr img p li dt dd wbr'.split(' '));
const PAIRED_TAGS = new Set(
  `a b i u s em strong code tt kbd var samp dfn cite q sub sup small mark del ins span div ul ol dl table thead tbody tr
  th td blockquote figure figcaption details summary center h1 h2 h3 h4 h5 h6`.split(/\s+/),
);
const STYLES: Record<string, string> = { c: '`', p: '`', a: '*', e: '*', em: '*', b: '**' };

const PIECE = new RegExp(
  [
    /(?::[\w:-]{1,30}:`(?<role>[^`]{1,300})`)/,
    /(?<!`)(?<ticks>`{1,3})(?!`)[\s\S]{1,500}?(?<!`)\k<ticks>(?!`)/,
    /\{@(?:code|literal|link|linkcode|linkplain)\s+(?<braced>(?:[^{}]|\{[^{}]{0,100}\}){1,300})\}/,
    /(?<![^\s(])[\\@](?<style>[cpaeb]|em) +(?<word>[^\s`]*[\w)>\]])/,
    /(?<![^\s(])(?<command>[\\@](?:ref|subpage|link|endlink)\b ?)/,
    /<?https?:\/\/[^\s<>]+>?|<[\w.+-]+@[\w.-]+>/,
    /<(?<closer>\/?)(?<tag>[a-zA-Z][\w-]*|[!?])(?<attributes>\s[^<>]{0,1000}=[^<>]{0,1000}(?=>))?/,
    /(?<literal>\b__\w{1,60}__\b|(?<=\w)\*+(?=\w)|(?<=[\w/.])\*(?=[./])|(?<=\/)\*+|\\(?=[\\.\n"'/]|$)|(?<=[\w)])\[(?=[^\]\n]{0,200}\]\((?!http|\w{14,})))/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const asEntities = (text: string): string => text.replace(/[_*\\[<]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Whether the whole comment has that text. */
export type Holds = (text: string) => boolean;

/** `<T>` and a mention of `<div>` are text. */
function isMarkup(name: string, isCloser: boolean, hasAttributes: boolean, holds: Holds): boolean {
  if (name === 'img') return hasAttributes;
  if (VOID_TAGS.has(name)) return true;
  return PAIRED_TAGS.has(name) && holds(isCloser ? `<${name}` : `</${name}>`);
}

export function inlineMarkdown(paragraph: string, holds: Holds): string {
  return paragraph.replace(PIECE, (all: string, ...rest: unknown[]) => {
    const { role, braced, style, word, command, closer, tag, attributes, literal } = rest.at(-1) as Record<
      string,
      string | undefined
    >;
    if (role) return `\`${role.replace(/^[~!]?\.?/, '')}\``;
    if (braced) return /^https?:/.test(braced) || all.startsWith('{@link') ? asCitation(braced) : `\`\` ${braced} \`\``;
    if (style) return `${STYLES[style]}${word}${STYLES[style]}`;
    if (command) return '';
    if (tag) return isMarkup(tag, closer === '/', attributes !== undefined, holds) ? all : `&lt;${all.slice(1)}`;
    return literal ? asEntities(all) : all;
  });
}

/** A link's token would not be live within code. */
function asCitation(text: string): string {
  return /^https?:/.test(text) ? text.replace('|', ' ') : `<code>${asEntities(text)}</code>`;
}

/** Keeps the break after a line that ends long before it had to. */
export function withBreaks(lines: readonly string[], lengthOf: (line: string) => number, width: number): string {
  return lines
    .map((line, i) => {
      const next = lines[i + 1]?.trim().split(' ', 1)[0];
      return next !== undefined && lengthOf(line) + lengthOf(next) < width * 0.7 ? `${line}  ` : line;
    })
    .join('\n');
}
