// Help, by yargs.
import yargs, { type Argv } from 'yargs';
import { packageVersion } from '../base/package.ts';
import { COMMANDS, type Flag, GLOBAL_FLAGS } from './table.ts';

function withFlags(parser: Argv, flags: Record<string, Flag>, group: string): Argv {
  for (const [name, { describe, value, choices, short }] of Object.entries(flags)) {
    parser.option(name, {
      describe: value && !choices ? `${value}: ${describe}` : describe,
      type: value ? 'string' : 'boolean',
      choices,
      alias: short,
      group,
    });
  }
  return parser;
}

function describedParser(args: readonly string[]): Argv {
  const parser = yargs(args)
    .scriptName('litdoc')
    .locale('en')
    .usage("$0 <command>\n\nKeeps a repository's links, pages and commit messages in order.")
    .wrap(Math.min(100, process.stdout.columns || 100))
    .version(packageVersion())
    .alias('help', 'h')
    .epilogue('Exit status: 0 no errors, 1 errors found, 2 could not do the job and changed nothing.');
  for (const [name, { operands, describe, flags, examples }] of Object.entries(COMMANDS)) {
    parser.command(operands ? `${name} ${operands}` : name, describe, (inner) =>
      withFlags(inner, flags ?? {}, 'Flags:').example(examples.map(([call, meaning]) => [`$0 ${call}`, meaning])),
    );
  }
  return withFlags(parser, GLOBAL_FLAGS, 'Everywhere:').group(['help', 'version'], 'Everywhere:');
}

export async function helpText(command: string | undefined): Promise<string> {
  const parser = describedParser(command ? [command] : []);
  if (!command) parser.example('$0 lint', 'Check every link').example('$0 install', 'Check every commit from now on');
  return `${await parser.getHelp()}\n`;
}
