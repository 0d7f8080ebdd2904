import { errorCode, isLitdocError } from '../base/errors.ts';
import { packageVersion } from '../base/package.ts';
import { printable } from '../base/words.ts';
import { Invocation } from './invocation.ts';
import { LOADERS } from './loaders.ts';
import { parseCall } from './parse.ts';
import { clearProgress, isInHook, print, printError } from './terminal.ts';

async function dispatch(args: readonly string[]): Promise<number> {
  const call = parseCall(args);
  if (call.kind === 'run') return (await LOADERS[call.name]()).run(new Invocation(call.operands, call.flags));
  print(call.kind === 'version' ? `${packageVersion()}\n` : await (await import('./help.ts')).helpText(call.name));
  return 0;
}

function explain(error: unknown): string[] {
  const { LITDOC_HOOK, LITDOC_DEBUG } = process.env;
  const action = LITDOC_HOOK === 'pre-push' ? 'push' : 'commit';
  const bypass = isInHook() ? [`To ${action} anyway: LITDOC=0 git ${action} … (or --no-verify).`] : [];
  if (isLitdocError(error)) return [error.message, ...(error.hint?.split('\n') ?? []), ...bypass];
  if (error instanceof Error && errorCode(error) && 'syscall' in error) return [error.message, ...bypass];
  const trace = LITDOC_DEBUG && error instanceof Error ? (error.stack?.split('\n') ?? []) : [];
  return [
    `internal error: ${String(error)}`,
    "This is litdoc's fault, not yours. LITDOC_DEBUG=1 prints the details for a bug report.",
    ...bypass,
    ...trace,
  ];
}

async function main(): Promise<void> {
  try {
    process.exitCode = await dispatch(process.argv.slice(2));
    clearProgress();
  } catch (error) {
    printError(`litdoc: ${explain(error).map(printable).join('\n')}\n`);
    process.exitCode = 2;
  }
}

void main();
