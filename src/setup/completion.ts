// Completion scripts, made from the table of commands. They start no process, so Tab never waits.
import { COMMANDS, type Flag, GLOBAL_FLAGS } from '../cli/table.ts';

const EVERYWHERE: Record<string, Flag> = {
  ...GLOBAL_FLAGS,
  'no-color': { describe: 'No colours' },
  'no-cache': { describe: 'Neither read nor write the cache' },
  help: { describe: 'Show help' },
  version: { describe: 'Show the version' },
};

const flagWords = (flags: Record<string, Flag> = {}): string =>
  Object.keys(flags)
    .map((name) => `--${name}`)
    .join(' ');

function bash(): string {
  const commands = Object.entries(COMMANDS);
  const choices = commands.flatMap(([command, { flags = {} }]) =>
    Object.entries(flags).flatMap(([name, flag]) =>
      flag.choices ? [`    "${command} --${name}") offer='${flag.choices.join(' ')}' ;;`] : [],
    ),
  );
  return `_litdoc() {
  local word command='' offer='' current="\${COMP_WORDS[COMP_CWORD]}"
  for word in "\${COMP_WORDS[@]:0:$COMP_CWORD}"; do
    case "$word" in ${Object.keys(COMMANDS).join('|')}) command="$word"; break ;; esac
  done
  case "$command $current" in
${commands.map(([name, { flags }]) => `    "${name} -"*) offer='${flagWords({ ...flags, ...EVERYWHERE })}' ;;`).join('\n')}
    " -"*) offer='${flagWords(EVERYWHERE)}' ;;
    " "*) offer='${Object.keys(COMMANDS).join(' ')}' ;;
  esac
  case "$command \${COMP_WORDS[COMP_CWORD-1]}" in
${choices.join('\n')}
    *" -C" | *" --directory" | *" --config") offer='' ;;
  esac
  COMPREPLY=($(compgen -W "$offer" -- "$current"))
}
complete -o default -F _litdoc litdoc
`;
}

function fish(): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const flagLines = (flags: Record<string, Flag>, condition: string): string[] =>
    Object.entries(flags).map(([name, { short, value, choices, describe }]) => {
      const values = choices ? ` -x -a ${quoted(choices.join(' '))}` : value ? ' -r' : '';
      return `${condition}-l ${name}${short ? ` -s ${short}` : ''}${values} -d ${quoted(describe)}`;
    });
  const lines = Object.entries(COMMANDS).flatMap(([name, { describe, flags = {} }]) => [
    `-n __fish_use_subcommand -f -a ${name} -d ${quoted(describe)}`,
    ...flagLines(flags, `-n '__fish_seen_subcommand_from ${name}' `),
  ]);
  return [...flagLines(EVERYWHERE, ''), ...lines].map((line) => `complete -c litdoc ${line}\n`).join('');
}

export const COMPLETIONS: Record<string, () => string> = {
  bash,
  zsh: () => `autoload -Uz compinit bashcompinit\n(( $+functions[compdef] )) || compinit\nbashcompinit\n${bash()}`,
  fish,
};
