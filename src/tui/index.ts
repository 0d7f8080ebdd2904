// The way into the screens. Ink and React load here, and nowhere else.
import type { FixSession } from '../edit/fix-session.ts';
import type { Plan } from '../edit/plan.ts';
import type { Target } from '../names/catalog.ts';
import { openEditor } from './editor.ts';
import { Fixer, type Outcome } from './fixer.ts';
import { fixerRows } from './fixer-view.ts';
import { pickerView } from './picker.ts';
import type { Searcher } from './search.ts';

async function loadInk(): Promise<typeof import('./show.tsx')> {
  const saved = { ...process.env };
  // React's checks are slow, and Ink draws nothing until it exits where it believes that it runs in CI.
  Object.assign(process.env, { NODE_ENV: 'production', CI: 'false', CONTINUOUS_INTEGRATION: 'false' });
  try {
    return await import('./show.tsx');
  } finally {
    for (const name of ['NODE_ENV', 'CI', 'CONTINUOUS_INTEGRATION']) delete process.env[name];
    Object.assign(process.env, saved);
  }
}

/** Resolves to the plan that was written, if one was. */
export async function runFixer(session: FixSession, color: boolean): Promise<Plan | undefined> {
  const { show } = await loadInk();
  const fixer = new Fixer(session);
  const view = {
    rows: (width: number, height: number) => fixerRows(fixer, width, height),
    press: fixer.press.bind(fixer),
  };
  for (;;) {
    const outcome = await show<Outcome>(view, color, process.stdout, { kind: 'quit' });
    if (outcome.kind !== 'edit') return outcome.kind === 'written' ? outcome.plan : undefined;
    fixer.reload(openEditor(outcome.file, outcome.line));
  }
}

/** Draws on standard error, so that the choice can be piped. */
export async function runPicker(searcher: Searcher, color: boolean): Promise<Target | null> {
  const { show } = await loadInk();
  return show(pickerView(searcher), color, process.stderr, null);
}
