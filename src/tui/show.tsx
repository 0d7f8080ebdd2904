import { render } from 'ink';
import { Screen, type View } from './screen.tsx';

const ENTER = '\x1b[?1049h\x1b[H';
const LEAVE = '\x1b[?1049l\x1b[?25h';
const CLEAR = '\x1b[2J\x1b[H';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Shows a view on the alternate screen, so that the terminal is left as it was. A signal gives `interrupted`. */
export async function show<Outcome>(
  view: View<Outcome>,
  color: boolean,
  stdout: NodeJS.WriteStream,
  interrupted: Outcome,
): Promise<Outcome> {
  let outcome = interrupted;
  let failure: { error: unknown } | undefined;
  const guarded: View<Outcome> = {
    rows: view.rows,
    press(press) {
      try {
        return view.press(press);
      } catch (error) {
        failure = { error };
        return interrupted;
      }
    },
  };
  const close = (result: Outcome): void => {
    outcome = result;
    app.unmount();
  };
  const interrupt = (): void => close(interrupted);
  const wipe = (): void => void stdout.write(CLEAR);
  stdout.write(ENTER);
  stdout.on('resize', wipe);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  const app = render(<Screen view={guarded} color={color} onClose={close} />, {
    stdout,
    exitOnCtrlC: false,
    patchConsole: false,
  });
  try {
    await app.waitUntilExit();
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    stdout.off('resize', wipe);
    stdout.write(LEAVE);
  }
  if (failure) throw failure.error;
  return outcome;
}
