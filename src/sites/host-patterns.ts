// The URLs that a host's rule matches. The syntax is path-to-regexp's, as Vercel and Next.js have it, with `*` for any text.
import { quoteForPattern } from '../base/text.ts';

const GROUP = String.raw`\((?:\\.|[^\\()]|\((?:\\.|[^\\()]|\((?:\\.|[^\\()])*\))*\))+\)`;
/** An escape; a splat; `{text}?`; or `:name`, `:name(pattern)` or `(pattern)`, with a separator before and a count after. */
const PIECE = new RegExp(
  String.raw`\\(?<escaped>.)|(?<splat>/\*$|\*)|\{(?<optional>[^{}:(*]*)\}\?|` +
    String.raw`(?<before>[/.]?)(?::[A-Za-z_]\w*(?<own>${GROUP})?|(?<bare>${GROUP}))(?<count>[*+?]?)|[({]`,
  'g',
);
/** A stranger's pattern could take for ever to fail. Past these, only what stands before is matched. */
const MOST = { characters: 2000, repeats: 2, choices: 10_000 };
const REPEAT = /[*+]|\{\d/g;

/** For a host that has only `*` and `/:name`. */
export const fromPlainSyntax = (from: string): string => from.replace(/[\\(){}?+]|(?<!\/):/g, '\\$&');

function isValid(source: string): boolean {
  try {
    return new RegExp(source) !== undefined;
  } catch {
    return false;
  }
}

interface Piece {
  source: string;
  /** How many of its parts may end at any place, and in how many ways its other parts may match. */
  repeats: number;
  choices: number;
}

/** Undefined if it cannot be matched safely. `next` is the character after it. */
function pieceOf(groups: Record<string, string | undefined>, next: string): Piece | undefined {
  const { splat, optional, before, own, bare, count = '' } = groups;
  if (splat) return { source: splat === '*' ? '.*' : '(?:/.*)?', repeats: 1, choices: 1 };
  if (optional !== undefined) return { source: `(?:${quoteForPattern(optional)})?`, repeats: 0, choices: 2 };
  if (before === undefined) return undefined;
  const [group, isMany] = [own ?? bare, count === '*' || count === '+'];
  const marks = (group ?? '').replace(/\\.|\[[^\]]*\]/g, 'x').replaceAll('(?', '(');
  if (group && (/\)[*+{]/.test(marks) || !isValid(group))) return undefined;
  // A whole name between slashes can end at one place only.
  const isName = !group && !isMany && before === '/' && (next === '/' || next === '');
  const inner = isMany ? '.+' : (group?.replace(/^\(/, '(?:') ?? '[^/]+');
  const source = `${quoteForPattern(before)}${isMany && group ? `(?=${group})` : ''}${inner}`;
  const mayLack = count === '*' || count === '?';
  return {
    source: mayLack ? `(?:${source})?` : source,
    repeats: (marks.match(REPEAT)?.length ?? 0) + Number(isMany || (!group && !isName)),
    choices: marks
      .split(/[()]/)
      .reduce((ways, part) => ways * part.split('|').length * 2 ** (part.split('?').length - 1), mayLack ? 2 : 1),
  };
}

/** The URL itself, if the rule has no wildcard. A slash at the end does not count. */
export function hostPattern(written: string): string | RegExp {
  const from = written.slice(0, MOST.characters);
  let [source, end, repeats, choices, isPlain] = ['', 0, 0, 1, true];
  for (const { 0: all, index, groups = {} } of from.matchAll(PIECE)) {
    source += quoteForPattern(from.slice(end, index) + (groups.escaped ?? ''));
    end = index + all.length;
    if (groups.escaped) continue;
    isPlain = false;
    const piece = pieceOf(groups, from.charAt(end));
    repeats += piece?.repeats ?? 0;
    choices *= piece?.choices ?? 1;
    if (!piece || repeats > MOST.repeats || choices > MOST.choices / 100 ** repeats + 16)
      return new RegExp(`^${source}${groups.before === '/' ? '(?:/|$)' : ''}`);
    source += piece.source;
  }
  if (isPlain) return written.replace(/\\(.)/g, '$1');
  // A rule for `/a/(.*)` gets `/a` too, by the host's own redirect to `/a/`.
  const whole = `${source}${quoteForPattern(from.slice(end).replace(/\/$/, ''))}`;
  return new RegExp(`^${whole.replace(/\\?\/\(\?:\.\*\)$/, '(?:/.*)?')}/?$`);
}

/** Such a rule shows an error page, starts an app that does, or tidies slashes. It would make every link pass. */
export const isCatchAll = (pattern: RegExp): boolean => pattern.test('/zq7/zq7/zq7');
