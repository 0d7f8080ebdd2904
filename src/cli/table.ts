// Every command and flag. It feeds the quick parse of well-formed calls, yargs for help, and the completion scripts.

export interface Flag {
  describe: string;
  /** What its value is called; without one it is a switch. */
  value?: string;
  choices?: readonly string[];
  short?: string;
  repeats?: boolean;
  /** With it, the command takes no operands. */
  replacesOperands?: boolean;
}

export interface Command {
  /** In yargs' notation: `<needed>`, `[optional]`, `[many..]`. */
  operands?: string;
  describe: string;
  flags?: Record<string, Flag>;
  examples: [command: string, meaning: string][];
}

export const GLOBAL_FLAGS: Record<string, Flag> = {
  directory: { short: 'C', value: 'DIR', describe: 'Run as if started there' },
  config: { value: 'FILE', describe: 'Use this config file' },
  color: { describe: 'Force colours; --no-color or NO_COLOR turns them off' },
  cache: { describe: 'On by default; --no-cache neither reads nor writes it' },
};

const REPORT_FLAGS: Record<string, Flag> = {
  strict: { describe: 'Fail on warnings too' },
  format: {
    value: 'NAME',
    choices: ['text', 'json', 'github', 'gitlab', 'sarif', 'junit'],
    describe: 'How to print the problems',
  },
};
const EXTERNAL_FLAGS: Record<string, Flag> = {
  external: { describe: 'Check http(s) links too, over the network' },
  'allow-private': { describe: 'With --external, also contact loopback and private addresses' },
};
const TEXT_OR_JSON: Record<string, Flag> = {
  format: { value: 'NAME', choices: ['text', 'json'], describe: 'How to print them' },
};
const MENTIONS = { mentions: { describe: 'Also rewrite other text that can only mean the old path, URL or anchor' } };
const REDIRECT = { redirect: { describe: "Also write the site's own kind of redirect from each old URL" } };
const DRY_RUN: Record<string, Flag> = { 'dry-run': { short: 'n', describe: 'Print the diff and change nothing' } };
const REV: Record<string, Flag> = { rev: { value: 'REV', describe: 'Read this revision instead of the work tree' } };
const GLOBAL_HOOKS: Record<string, Flag> = { global: { describe: 'Allow changing a global core.hooksPath' } };

const TABLE = {
  lint: {
    operands: '[paths..]',
    describe: 'Check links and anchors',
    flags: {
      staged: { describe: 'Check what the commit will contain; report what it newly breaks' },
      since: { value: 'REF', describe: 'Report what has broken since the merge base with it' },
      merge: { value: 'REF', describe: 'Report what merging with it would break, with no checkout' },
      ...REV,
      all: { describe: 'With --staged, --since or --merge, report old problems too' },
      fix: { describe: 'Apply the certain fixes, then report what is left' },
      quiet: { short: 'q', describe: 'Report errors only, and print nothing if there are none' },
      verbose: { describe: 'List the links that cannot be judged' },
      fold: { describe: 'Fold many problems by cause, as on a terminal; --no-fold lists each' },
      history: { describe: "On by default; --no-history skips the fixes that need git's history" },
      ...EXTERNAL_FLAGS,
      ...REPORT_FLAGS,
    },
    examples: [
      ['lint docs', 'Report problems in docs/'],
      ['lint --since origin/main', 'Report what this branch broke'],
      ['lint --merge origin/main', 'Report what this branch and its base break together'],
    ],
  },
  mv: {
    operands: '<source> <destination..>',
    describe: 'Move files, folders or a section, and keep every link',
    flags: {
      batch: {
        value: 'FILE',
        replacesOperands: true,
        describe: 'Make the moves that it lists: a source, a tab and a destination on each line; - is standard input',
      },
      ...REDIRECT,
      fit: { describe: "Fit a section's heading levels to its new place" },
      ...MENTIONS,
      ...DRY_RUN,
    },
    examples: [
      ['mv setup.md docs/setup.md', 'Move a page'],
      ['mv -n a.md b.md img docs/', 'Preview moving several'],
      ['mv --batch moves.tsv', 'Make many moves as one edit'],
      ['mv guide.md#setup setup.md', 'Move a section to a new page, or to the end of one'],
      ['mv faq.md# guide.md#help', 'Merge a page into another, below a heading'],
    ],
  },
  rm: {
    operands: '<paths..>',
    describe: 'Delete pages or folders, and send their links to another page',
    flags: {
      to: {
        value: 'TARGET',
        describe: 'The page or PAGE#ANCHOR for their links; without it, a linked page is refused',
      },
      ...REDIRECT,
      ...MENTIONS,
      ...DRY_RUN,
    },
    examples: [
      ['rm draft.md', 'Delete a page that nothing links to'],
      ['rm old.md --to new.md --redirect', 'Retire a page, and keep its URL'],
    ],
  },
  rename: {
    operands: '<heading> <title>',
    describe: 'Retitle a PAGE, or the heading or anchor PAGE#ANCHOR, and keep every link',
    flags: { ...MENTIONS, ...DRY_RUN },
    examples: [
      ['rename guide.md#setup "First steps"', 'Retitle a heading'],
      ['rename guide.md "User guide"', 'Retitle a page, also in the navigation'],
    ],
  },
  fix: {
    operands: '[paths..]',
    describe: "Repair links from git's history",
    flags: {
      yes: { short: 'y', describe: 'Apply the certain fixes without asking' },
      ...DRY_RUN,
      staged: { describe: 'With --yes, mend only what the commit newly breaks, and stage that' },
      since: { value: 'REF', describe: 'Mend only what has broken since the merge base with it' },
      ...EXTERNAL_FLAGS,
    },
    examples: [
      ['fix', 'Choose among the fixes, on a terminal'],
      ['fix --yes docs', 'Apply the certain fixes in docs/'],
    ],
  },
  undo: {
    describe: 'Take back the last mv, rm, rename, fix or sync',
    examples: [['undo', 'Restore the files and the index']],
  },
  sync: {
    operands: '[paths..]',
    describe: 'Bring generated lists, link definitions and titles up to date',
    flags: {
      check: { describe: 'Change nothing; exit with 1 if anything is out of date' },
      pin: { describe: 'Turn ID links into ordinary ones' },
      ...DRY_RUN,
    },
    examples: [
      ['sync', 'Refresh every page'],
      ['sync --check', 'Fail if a page needs it'],
    ],
  },
  find: {
    operands: '[query..]',
    describe: 'Search pages, headings, IDs and terms; print links to paste',
    flags: {
      from: { value: 'PAGE', describe: 'Write the links for this page, in its format' },
      limit: { value: 'N', describe: 'How many matches; 10 by default' },
      ...TEXT_OR_JSON,
      ...REV,
    },
    examples: [
      ['find work queue --from docs/a.md', 'Links for docs/a.md'],
      ['find', 'Pick one, on a terminal'],
    ],
  },
  refs: {
    operands: '<target>',
    describe: 'List the links to a file, folder, anchor or ID',
    flags: { ...TEXT_OR_JSON, ...REV },
    examples: [['refs guide.md#setup', 'Who links to that heading']],
  },
  graph: {
    operands: '[page]',
    describe: 'Print which page links to which, whole or around one page',
    flags: {
      depth: { value: 'N', describe: 'How many links away from the page; 1 by default' },
      format: { value: 'NAME', choices: ['dot', 'mermaid', 'json'], describe: 'How to print it; dot by default' },
      ...REV,
    },
    examples: [['graph guide.md --format mermaid', 'Draw its neighbours']],
  },
  sites: {
    describe: 'List the sites in the tree, and what litdoc believes of each',
    flags: { built: { value: 'DIR', describe: "Compare that with a site's built HTML" }, ...TEXT_OR_JSON, ...REV },
    examples: [
      ['sites', 'See which rules hold where, and how many links are judged'],
      ['sites --built site', 'Learn the settings that make litdoc agree with the build'],
    ],
  },
  index: {
    describe: 'Print the ID table as JSON',
    flags: { format: { value: 'NAME', choices: ['json'], describe: 'Always json' }, ...REV },
    examples: [['index > site/litdoc-index.json', 'For the script that resolves ID links in a browser']],
  },
  'check-msg': {
    operands: '[file]',
    describe: 'Check a commit message (- is standard input), or stored commits',
    flags: {
      range: { value: 'A..B', describe: 'Check the commits of a revision range' },
      title: { value: 'TEXT', describe: "Check a pull request's title as a header" },
      push: {
        value: 'REMOTE',
        describe: 'As a pre-push hook: refuse private commits among the refs on standard input',
      },
      fix: { describe: 'Mend what is mechanical, in the file' },
      ...REPORT_FLAGS,
    },
    examples: [
      ['check-msg .git/COMMIT_EDITMSG', 'Check as the hook does'],
      ['check-msg --range origin/main..HEAD', 'Check a branch'],
    ],
  },
  log: {
    operands: '[range..]',
    describe: 'List commits, grouped by keyword',
    flags: {
      keyword: { value: 'WORD', repeats: true, describe: 'Only these keywords; repeat it, or use commas' },
      since: { value: 'DATE', describe: 'Only commits from this date on' },
      until: { value: 'DATE', describe: 'Only commits before this date' },
      format: { value: 'NAME', choices: ['text', 'markdown', 'json', 'sha'], describe: 'How to print them' },
    },
    examples: [
      ['log --keyword DONE --since 2026-07-01', 'Report on a quarter'],
      ['log --keyword WIP --format sha', 'List commits for git bisect skip'],
    ],
  },
  init: {
    describe: 'Write a config that fits the tree and its history; never overwrites',
    flags: {
      ci: { value: 'FORGE', choices: ['github', 'gitlab'], describe: 'Add a workflow too' },
      from: { value: 'SOURCE', describe: 'With --ci, what npm installs litdoc from, such as git+URL' },
    },
    examples: [['init --ci github', 'Annotate pull requests']],
  },
  install: {
    describe: 'Add the hooks that check commits and merges',
    flags: {
      only: {
        value: 'JOB',
        choices: ['links', 'messages'],
        describe: "Check only these, and remove the other's hooks",
      },
      'pre-push': { describe: 'Also refuse to push STASH: and fixup! commits' },
      force: { describe: 'Install beside the config of a hook manager that you do not use' },
      ...GLOBAL_HOOKS,
    },
    examples: [['install', 'Check links and messages on every commit']],
  },
  uninstall: {
    describe: 'Remove the hooks, and restore earlier ones',
    flags: GLOBAL_HOOKS,
    examples: [['uninstall', 'Leave the hooks as they were before']],
  },
  lsp: {
    describe: 'Run the language server, for an editor',
    flags: {
      stdio: { describe: 'Talk on standard input and output, as it does anyway' },
      clientProcessId: { value: 'PID', describe: 'End when this process does' },
    },
    examples: [['lsp --stdio', 'The command to give an editor']],
  },
  serve: {
    operands: '[path]',
    describe: 'Read the repository as one book, in a browser',
    flags: {
      port: { value: 'N', describe: 'The port on 127.0.0.1; 0 is any free one' },
      open: { describe: 'Open it in a browser' },
    },
    examples: [['serve docs --open', 'Start reading at docs/']],
  },
  build: {
    describe: 'Write that book as static files',
    flags: {
      out: { value: 'DIR', describe: 'A new or empty folder, or that of an earlier build' },
      ...REV,
      single: { describe: 'Write one file in reading order, fit to print' },
    },
    examples: [['build --out site', 'Then open site/index.html, or publish the folder']],
  },
  completion: {
    operands: '[shell]',
    describe: 'Print the completion script for bash, zsh or fish',
    examples: [['completion bash >> ~/.bashrc', 'Complete commands and flags']],
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof TABLE;
export const COMMANDS: Record<string, Command> = TABLE;

export function commandNamed(name: string | undefined): Command | undefined {
  return name !== undefined && Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
}
