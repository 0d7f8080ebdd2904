// Parses a call against the table. Loading yargs takes longer than a whole hook may, so it only prints help.
import { parseArgs } from 'node:util';
import { LitdocError } from '../base/errors.ts';
import { didYouMean } from '../base/words.ts';
import { flagHint } from './flag-hints.ts';
import type { FlagValues } from './invocation.ts';
import { COMMANDS, type Command, type CommandName, commandNamed, type Flag, GLOBAL_FLAGS } from './table.ts';

export type Call =
  | { kind: 'run'; name: CommandName; operands: string[]; flags: FlagValues }
  | { kind: 'help'; name: string | undefined }
  | { kind: 'version' };

const META_FLAGS: Record<string, Flag> = { help: { short: 'h', describe: '' }, version: { short: 'V', describe: '' } };

function tokenize(args: readonly string[], flags: Record<string, Flag>) {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short ? { short } : {}) },
    ]),
  );
  return parseArgs({ args: [...args], options, strict: false, tokens: true, allowPositionals: true }).tokens;
}

function checkOperands(name: string, command: Command, operands: readonly string[]): void {
  const declared = command.operands?.split(' ') ?? [];
  const usage = `Usage: litdoc ${[name, ...declared].join(' ')}`;
  const missing = declared[operands.length];
  if (missing?.startsWith('<')) throw new LitdocError(`${name} needs ${missing.replace('..', '')}`, usage);
  if (operands.length > declared.length && !command.operands?.includes('..')) {
    throw new LitdocError(`unexpected argument "${operands[declared.length]}"`, usage);
  }
}

export function parseCall(args: readonly string[]): Call {
  const common = { ...GLOBAL_FLAGS, ...META_FLAGS };
  const [name, topic] = tokenize(args, common).flatMap((token) => (token.kind === 'positional' ? [token.value] : []));
  const command = commandNamed(name);
  if (name === 'help') return { kind: 'help', name: commandNamed(topic) && topic };
  if (name !== undefined && !command) {
    throw new LitdocError(
      `unknown command "${name}"`,
      didYouMean(name, Object.keys(COMMANDS)) ?? 'See "litdoc --help".',
    );
  }
  const known = { ...common, ...command?.flags };
  const seeHelp = `See "litdoc ${name ? `${name} ` : ''}--help".`;
  const operands: string[] = [];
  const flags: FlagValues = {};
  for (const token of tokenize(args, known)) {
    if (token.kind === 'positional') operands.push(token.value);
    if (token.kind !== 'option') continue;
    const { rawName, value, inlineValue } = token;
    const key = token.name.replace(/^no-/, '');
    const flag = Object.hasOwn(known, key) ? known[key] : undefined;
    if (!flag || (flag.value && key !== token.name)) {
      // `-staged` is read as six short flags, but was meant as one word.
      const typed = (args[token.index] as string).replace(/=.*/s, '');
      throw new LitdocError(`unknown flag ${typed}`, flagHint(typed, name, known) ?? seeHelp);
    }
    if (!flag.value && value !== undefined) throw new LitdocError(`${rawName} takes no value`, seeHelp);
    if (flag.value && (!value || (!inlineValue && value.startsWith('--')))) {
      throw new LitdocError(`${rawName} needs a value: ${rawName} ${flag.value}`, seeHelp);
    }
    if (flag.choices && !flag.choices.includes(value as string)) {
      throw new LitdocError(`${rawName} cannot be "${value}"`, `Choose one of ${flag.choices.join(', ')}.`);
    }
    if (flag.repeats) flags[key] = [...((flags[key] as string[] | undefined) ?? []), value as string];
    else flags[key] = value ?? key === token.name;
  }
  if (flags.version) return { kind: 'version' };
  if (flags.help || !name || !command) return { kind: 'help', name };
  const instead = Object.keys(flags).find((key) => known[key]?.replacesOperands);
  if (!instead) checkOperands(name, command, operands.slice(1));
  else if (operands.length > 1)
    throw new LitdocError(`unexpected argument "${operands[1]}" beside --${instead}`, seeHelp);
  return { kind: 'run', name: name as CommandName, operands: operands.slice(1), flags };
}
