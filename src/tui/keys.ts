import type { Key } from 'ink';

/** A named key such as `up`, or one typed character. */
export type Press = string;

const NAMED: [keyof Key, Press][] = [
  ['upArrow', 'up'],
  ['downArrow', 'down'],
  ['leftArrow', 'left'],
  ['rightArrow', 'right'],
  ['pageUp', 'page-up'],
  ['pageDown', 'page-down'],
  ['home', 'home'],
  ['end', 'end'],
  ['return', 'enter'],
  ['escape', 'escape'],
  ['tab', 'tab'],
  ['backspace', 'backspace'],
  ['delete', 'backspace'],
];
const CONTROLS: Record<string, Press> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\x7f': 'backspace',
  '\x03': 'ctrl-c',
  '\x15': 'ctrl-u',
};

/** Fast typing and pasting arrive as one input. */
export function pressesOf(input: string, key: Key): Press[] {
  const named = NAMED.find(([flag]) => key[flag])?.[1];
  if (named) return [key.shift && named === 'tab' ? 'shift-tab' : named];
  return key.ctrl ? [`ctrl-${input}`] : [...input].map((character) => CONTROLS[character] ?? character);
}

/** The text of an input line after a key; undefined if the key does not edit. */
export function editLine(text: string, press: Press): string | undefined {
  if (press === 'backspace') return [...text].slice(0, -1).join('');
  if (press === 'ctrl-u') return '';
  return [...press].length === 1 && press >= ' ' ? text + press : undefined;
}

export function clamp(value: number, length: number): number {
  return Math.max(0, Math.min(length - 1, value));
}

/** Where arrow and vi keys take a position in a list; undefined for other keys. */
export function moveIn(position: number, length: number, page: number, press: Press): number | undefined {
  const steps: Record<Press, number> = {
    ...{ up: -1, k: -1, down: 1, j: 1, home: -length, g: -length, end: length, G: length },
    ...{ 'page-up': -page, 'ctrl-b': -page, 'page-down': page, 'ctrl-f': page },
  };
  return Object.hasOwn(steps, press) ? clamp(position + (steps[press] as number), length) : undefined;
}
