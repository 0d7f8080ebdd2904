// Shortens paths and targets so that similar ones can still be told apart.
import { groupBy } from '../base/collections.ts';
import { widthOf } from '../base/words.ts';
import { cut } from './rows.ts';

function cutMiddle(text: string, width: number): string {
  const end = cut(text, width, true);
  if (end === cut(text, width) || width < 3) return end;
  const head = cut(text, Math.ceil(width / 2));
  return head + cut(text, width - widthOf(head) + 1, true).slice(1);
}

/** A path is known by its end, and a URL by its host too. */
function cutTarget(text: string, width: number): string {
  return /^\w+:\/\//.test(text) ? cutMiddle(text, width) : cut(text, width, true);
}

function sharedLength(texts: readonly string[][], step: 1 | -1): number {
  const at = (text: string[] | undefined, i: number): string | undefined => text?.at(step > 0 ? i : -i - 1);
  let length = 0;
  while (texts.every((text) => length < text.length && at(text, length) === at(texts[0], length))) length++;
  return length;
}

/** Of what all the texts start and end with, keeps only as much as there is room for. */
function differingParts(texts: readonly string[], width: number): string[] {
  const characters = texts.map((text) => [...text]);
  const start = sharedLength(characters, 1);
  const rests = characters.map((text) => text.slice(start));
  const end = sharedLength(rests, -1);
  const middles = rests.map((rest) => rest.slice(0, rest.length - end).join(''));
  const [first = []] = characters;
  const [head, tail] = [first.slice(0, start).join(''), first.slice(first.length - end).join('')];
  const spare = width - middles.reduce((most, middle) => Math.max(most, widthOf(middle)), 0);
  const least = Math.min(5, width >> 2);
  const before = cut(head, Math.max(least, spare >> 1, spare - widthOf(tail)), true);
  const after = cut(tail, Math.max(least, spare - widthOf(before)));
  return middles.map((middle) => before + middle + after);
}

/** Each text within `width`. Texts that would look alike once they are cut show where they differ. */
export function shortenApart(texts: readonly string[], width: number): Map<string, string> {
  const shown = new Map<string, string>();
  const settle = (group: { text: string; part: string }[], shorten: typeof cutTarget): void => {
    for (const [short, alike] of groupBy(group, ({ part }) => shorten(part, width))) {
      for (const { text } of alike) shown.set(text, short);
      if (alike.length === 1) continue;
      const whole = alike.map(({ part }) => part);
      const parts = differingParts(whole, width);
      if (shorten === cutTarget || parts.join().length < whole.join().length)
        settle(
          alike.map(({ text }, i) => ({ text, part: parts[i] as string })),
          cutMiddle,
        );
    }
  };
  settle(
    [...new Set(texts)].map((text) => ({ text, part: text })),
    cutTarget,
  );
  return shown;
}
