// The Ink component that every full-screen view runs in.
import { Box, Text, type TextProps, useInput, useStdout } from 'ink';
import { type ReactElement, useEffect, useReducer } from 'react';
import { type Press, pressesOf } from './keys.ts';
import { fit, type Row, type Tone } from './rows.ts';

const STYLES: Record<Tone, TextProps> = {
  plain: {},
  dim: { dimColor: true },
  bold: { bold: true },
  good: { color: 'green' },
  bad: { color: 'red' },
  warn: { color: 'yellow' },
  key: { color: 'cyan' },
  selected: { inverse: true },
};

export interface View<Outcome> {
  rows(width: number, height: number): Row[];
  /** Returns an outcome when the screen should close. */
  press(press: Press): Outcome | undefined;
}

interface Props<Outcome> {
  view: View<Outcome>;
  color: boolean;
  onClose(outcome: Outcome): void;
}

function Line({ row, color }: { row: Row; color: boolean }): ReactElement {
  const parts = row.map(([text, tone = 'plain'], column) => ({ text, style: color ? STYLES[tone] : {}, key: column }));
  return (
    <Text wrap="truncate">
      {parts.map(({ text, style, key }) => (
        <Text key={key} {...style}>
          {text}
        </Text>
      ))}
    </Text>
  );
}

export function Screen<Outcome>({ view, color, onClose }: Props<Outcome>): ReactElement {
  const { stdout } = useStdout();
  const [, redraw] = useReducer((frames: number) => frames + 1, 0);
  useEffect(() => {
    stdout.on('resize', redraw);
    return () => void stdout.off('resize', redraw);
  }, [stdout]);
  useInput((input, key) => {
    for (const press of pressesOf(input, key)) {
      const outcome = view.press(press);
      if (outcome !== undefined) return onClose(outcome);
    }
    redraw();
  });
  const width = stdout.columns || 80;
  // Ink clears and repaints a frame that fills the terminal, which flickers.
  const height = (stdout.rows || 24) - 1;
  const lines = view
    .rows(width, height)
    .slice(0, height)
    .map((row, key) => ({ row: fit(row, width), key }));
  return (
    <Box flexDirection="column">
      {lines.map(({ row, key }) => (
        <Line key={key} row={row} color={color} />
      ))}
    </Box>
  );
}
