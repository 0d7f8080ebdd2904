// Writes new values in a language of settings.
export type Language = 'yaml' | 'toml' | 'json' | 'script';

export type Collection = Value[] | { [key: string]: Value };
export type Value = string | number | Collection;

/** A list's items have no keys. */
export type Item = [key: string | undefined, value: Value];

export interface WritingStyle {
  language: Language;
  lineEnd: string;
  /** One level of indentation. */
  step: string;
  /** '' where YAML's texts go without. */
  quote: string;
}

const PLAIN_YAML = /^(?!(?:true|false|null|yes|no|on|off|y|n)$)(?:[\p{L}/_]|\.\.?\/)[\p{L}\p{N}/_.%() '-]*(?<! )$/iu;

export function itemsOf(value: Collection): Item[] {
  return Array.isArray(value) ? value.map((item) => [undefined, item]) : Object.entries(value);
}

export function writeText(text: string, { language, quote }: WritingStyle): string {
  if (language === 'yaml' && quote === '' && PLAIN_YAML.test(text)) return text;
  return quote === "'" && !/['\\\p{Cc}]/u.test(text) ? `'${text}'` : JSON.stringify(text);
}

export function writeKey(key: string, manner: WritingStyle): string {
  return manner.language !== 'json' && /^[a-z_]+$/i.test(key) ? key : writeText(key, manner);
}

/** As it stands in brackets: on one line, unless it is given the `indent` of its first. */
export function writeItem([key, value]: Item, manner: WritingStyle, indent?: string): string {
  const head = key === undefined ? '' : writeKey(key, manner) + (manner.language === 'toml' ? ' = ' : ': ');
  if (typeof value !== 'object') return head + (typeof value === 'string' ? writeText(value, manner) : value);
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  if (indent === undefined || manner.language === 'toml' || manner.language === 'yaml') {
    const inside = itemsOf(value).map((item) => writeItem(item, manner));
    const gap = Array.isArray(value) ? '' : ' ';
    return head + open + gap + inside.join(', ') + gap + close;
  }
  const inner = indent + manner.step;
  const lines = itemsOf(value).map((item) => manner.lineEnd + inner + writeItem(item, manner, inner));
  return `${head}${open}${lines.join(',')}${manner.language === 'script' ? ',' : ''}${manner.lineEnd}${indent}${close}`;
}

/** The lines of a YAML block. */
export function blockLines(items: readonly Item[], manner: WritingStyle): string[] {
  return items.flatMap(([key, value]) => {
    if (key === undefined) return `- ${writeItem([key, value], manner)}`;
    if (typeof value !== 'object') return writeItem([key, value], manner);
    return [`${writeKey(key, manner)}:`, ...blockLines(itemsOf(value), manner).map((line) => manner.step + line)];
  });
}
