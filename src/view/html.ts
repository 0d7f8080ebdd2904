// HTML in which text can never be taken for markup.

/** Markup that is known to be safe: made by `html`, or passed by the sanitiser. */
export class Html {
  constructor(readonly text: string) {}
}

export type HtmlChild = Html | string | number | false | undefined | readonly HtmlChild[];

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function markupOf(part: HtmlChild): string {
  if (part instanceof Html) return part.text;
  if (typeof part === 'object') return part.map(markupOf).join('');
  return part === false || part === undefined ? '' : escapeHtml(String(part));
}

/** Escapes every value but `Html`. Attributes must be in quotes. */
export function html(strings: TemplateStringsArray, ...parts: HtmlChild[]): Html {
  return new Html(strings.reduce((done, next, i) => done + markupOf(parts[i - 1]) + next));
}
