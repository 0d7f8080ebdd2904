// Most brackets are code, or references to the web, and a scan may pass over them. Telling which takes the page's
// definitions, and those are not known before the scan. So every `]:` is taken for one, and known by its last word.

const UNKNOWN = -1;
const LONGEST_ENDING = 12;
/** At the first `]` of `[text][label]` or `[label][]`. In the second, no code span or tag may hide the `[`. */
const LABEL = /\]\[(?!\^)([ -Z^-{}~]{1,200})\]|\]\[\](?<=\[([ -#%-=?-Z^_a-{~]{1,200})\]\[\])/y;

/** A hash of the last word before `end`, the same for all spellings of a label. */
function endingAt(text: string, end: number): number {
  let hash = 0;
  for (let at = end - 1; at >= 0 && at >= end - LONGEST_ENDING; at--) {
    const code = text.charCodeAt(at);
    if (code === 0x5b) break;
    // A label that spans lines in a quote has a `>` for a space.
    if (code <= 32 || code === 0x3e) return at === end - 1 ? UNKNOWN : hash;
    // `ß` is `ss`.
    if (code > 127) return UNKNOWN;
    hash = (hash * 31 + (code | 32)) & 0xffffff;
  }
  return hash;
}

export class IdleBrackets {
  /** The labels that were taken to be defined. If one is not, the scan has missed a problem. */
  readonly trusted: string[] = [];
  private readonly local = new Set<number>();
  private readonly web = new Set<number>();

  /** `toTheWeb` is sticky, and matches at the `]` of a definition whose destination is of no interest. */
  constructor(
    private readonly text: string,
    toTheWeb: RegExp,
  ) {
    for (let close = text.indexOf(']:'); close >= 0; close = text.indexOf(']:', close + 2)) {
      toTheWeb.lastIndex = close;
      (toTheWeb.test(text) ? this.web : this.local).add(endingAt(text, close));
    }
  }

  /** For a `]` that no destination follows. */
  isIdle(close: number): boolean {
    const { text, local } = this;
    const ending = local.size > 0 ? endingAt(text, close) : undefined;
    if (ending !== undefined && (ending === UNKNOWN || local.has(ending) || local.has(UNKNOWN))) return false;
    if (!text.startsWith('[', close + 1)) return true;
    LABEL.lastIndex = close;
    const match = LABEL.exec(text);
    const label = match?.[1] ?? match?.[2];
    if (label === undefined || !this.web.has(endingAt(label, label.length))) return false;
    this.trusted.push(label);
    return true;
  }
}
