// Keeps code whole while the markup around it is stripped: its signs become entities, which are decoded last.

const asEntities = (code: string): string => code.replace(/[!-/:-@[-`{-~]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A comment is matched only so that no code begins within it. */
const COMMENT = /<!--[\s\S]*?(?:-->|(?![\s\S]))/;
const FENCED = /^[ \t]{0,40}(`{3,40}|~{3,40})([^`\n]{0,200}\n)([\s\S]*?)(?:^[ \t]{0,40}\1|(?![\s\S]))/;
const SPAN = /(?<![`\\])(?<ticks>``?)(?!`)(?<code>.{1,300}?)(?<!`)\k<ticks>(?!`)/;
const ANY = new RegExp([COMMENT, FENCED, SPAN].map(({ source }) => source).join('|'), 'gm');

export function withMarkdownCodeShielded(text: string): string {
  return text.replace(ANY, (whole, fence?: string, info = '', block = '', ticks?: string, code = '') => {
    if (ticks) return `${ticks}${asEntities(code)}${ticks}`;
    // A MyST directive holds prose.
    return fence && !info.startsWith('{') ? `\n${asEntities(block)}\n` : whole;
  });
}

/** Single backticks are no code in reStructuredText. */
export function withLiteralsShielded(text: string): string {
  return text.replace(/``(.{1,300}?)``/g, (_, code: string) => asEntities(code));
}
