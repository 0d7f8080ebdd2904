// npm run bench -- [--rumdl PROGRAM] [--runs N] [--scale] [REPOSITORY…]
import { appendFileSync, lstatSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, extname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { type Contender, type Figures, race, run } from './measure.ts';
import { cloned, generated, tenCopies, withSourceFiles } from './trees.ts';

const { values: flags, positionals } = parseArgs({
  options: {
    rumdl: { type: 'string', default: 'rumdl' },
    runs: { type: 'string', default: '9' },
    scale: { type: 'boolean' },
  },
  allowPositionals: true,
});
const runs = Number(flags.runs);
const BIN = fileURLToPath(new URL('../bin/litdoc.js', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'litdoc-bench-'));
const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
const rumdlProgram = flags.rumdl.includes('/') ? fromCaller(flags.rumdl) : flags.rumdl;

const litdoc = (cwd: string, ...args: string[]): Contender => ({ cwd, command: [process.execPath, BIN, ...args] });
const emptyNode: Contender = { cwd: scratch, command: [process.execPath, 'empty.js'] };

function versionOfRumdl(): string | undefined {
  try {
    return run(scratch, [rumdlProgram, '--version']).stdout.trim();
  } catch {
    return undefined;
  }
}

const rumdlVersion = versionOfRumdl();

/** An empty node stands in where rumdl is missing or gives up, as it does on a page that is not UTF-8. */
function peerIn(cwd: string, cache: boolean): Contender & { name: string } {
  const command = [
    rumdlProgram,
    'check',
    '--no-config',
    ...(cache ? [] : ['--no-cache']),
    '--enable',
    'MD051,MD057',
    '.',
  ];
  try {
    run(cwd, command, 1);
    return { cwd, command, name: cache ? 'rumdl, warm' : 'rumdl --no-cache' };
  } catch {
    return { ...emptyNode, name: rumdlVersion ? 'empty node (rumdl fails here)' : 'empty node' };
  }
}

function row(work: string, own: Figures, peer: string, { milliseconds }: Figures, allowance = 0): void {
  const ratio = ((own.milliseconds - allowance) / milliseconds).toFixed(2);
  const memory = own.megabytes === undefined ? '?' : `${own.megabytes.toFixed(0)} MB`;
  console.log(
    `| ${work} | ${own.milliseconds.toFixed(0)} ms | ${memory} | ${peer} | ${milliseconds.toFixed(0)} ms | ${ratio} |`,
  );
}

/** The page of median size. */
function typicalPage(root: string): string | undefined {
  const paths = run(root, ['git', 'ls-files', '-z', '*.md', '*.mdx', '*.adoc']).stdout.split('\0');
  const pages = paths.flatMap((path) => {
    const stats = lstatSync(join(root, path), { throwIfNoEntry: false });
    return stats?.isFile() ? [{ path, size: stats.size }] : [];
  });
  return pages.sort((a, b) => a.size - b.size)[pages.length >> 1]?.path;
}

/** Each run sees a version of the page that no cache knows. */
function staged(root: string): Contender {
  const page = typicalPage(root) as string;
  const prepare = (): void => {
    appendFileSync(join(root, page), '\nOne more line.\n');
    run(root, ['git', 'add', '--', page]);
  };
  return { ...litdoc(root, 'lint', '--staged'), prepare };
}

function move(root: string, page: string): Contender {
  const warm = (): unknown => run(root, litdoc(root, 'lint').command, 1);
  const prepare = (): void => {
    run(root, litdoc(root, 'undo').command, 2);
    warm();
  };
  return { ...litdoc(root, 'mv', page, `bench-moved/page${extname(page)}`), prepare };
}

function measurePages(name: string, root: string, page: string): void {
  const coldPeer = peerIn(root, false);
  const cold = race({ own: litdoc(root, 'lint', '--no-cache'), peer: coldPeer }, runs);
  row(`${name}: lint --no-cache`, cold.own, coldPeer.name, cold.peer);
  const mover = move(root, page);
  // Right after a move, lint would not be warm. Its turn comes last, so the race ends with the move undone.
  const moved = race({ own: mover, peer: { ...litdoc(root, 'lint'), prepare: mover.prepare } }, runs);
  const warmPeer = peerIn(root, true);
  const warm = race({ own: staged(root), all: litdoc(root, 'lint'), peer: warmPeer }, runs);
  row(`${name}: lint, warm`, warm.all, warmPeer.name, warm.peer);
  row(`${name}: lint --staged, warm`, warm.own, warmPeer.name, warm.peer);
  row(`${name}: mv, warm`, moved.own, 'lint, warm', moved.peer);
}

function measureMessages(name: string, root: string): void {
  // As a hook gets it from an editor: with git's comment lines, which a commit that is given up leaves behind.
  run(root, ['git', 'commit', '--allow-empty', '--no-verify'], 1);
  const template = readFileSync(join(root, '.git/COMMIT_EDITMSG'), 'utf8');
  writeFileSync(join(root, '.git/message'), `FIX: a queue\n\nWhy it was needed.\n${template}`);
  const { file, range, log, node } = race(
    {
      file: litdoc(root, 'check-msg', '.git/message'),
      range: litdoc(root, 'check-msg', '--range', 'HEAD'),
      log: { cwd: root, command: ['git', 'log', 'HEAD'] },
      node: emptyNode,
    },
    runs * 2,
  );
  row(`${name}: check-msg FILE`, file, 'empty node', node);
  row(`${name}: check-msg --range, less node's start`, range, 'git log', log, node.milliseconds);
}

function measureScale(name: string, root: string): void {
  const ten = tenCopies(root, `${root}-ten`);
  const cold = race(
    { ten: litdoc(ten, 'lint', '--no-cache'), one: litdoc(root, 'lint', '--no-cache') },
    Math.min(runs, 3),
  );
  row(`${name} ×10: lint --no-cache`, cold.ten, 'one copy', cold.one);
  const warm = race({ ten: staged(ten), one: staged(root) }, runs);
  row(`${name} ×10: lint --staged, warm`, warm.ten, 'one copy', warm.one);
  const big = withSourceFiles(root, `${root}-code`);
  const { own, status, node } = race(
    { own: staged(big), status: { cwd: big, command: ['git', 'status'] }, node: emptyNode },
    runs,
  );
  row(`${name} + 100,000 source files: lint --staged, less node's start`, own, 'git status', status, node.milliseconds);
}

try {
  writeFileSync(join(scratch, 'empty.js'), '');
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, node ${process.version}, ${rumdlVersion ?? 'no rumdl (see --rumdl)'}, medians of ${runs}\n`,
  );
  console.log('| work | litdoc | peak | against | its time | ratio |\n| --- | --- | --- | --- | --- | --- |');
  const trees = positionals.map((path, i) => [
    basename(fromCaller(path)),
    cloned(fromCaller(path), join(scratch, `given-${i}`)),
  ]);
  for (const [i, [name = '', root = '']] of [
    ...trees,
    ['generated', generated(join(scratch, 'generated'))],
  ].entries()) {
    const page = typicalPage(root);
    if (page) measurePages(name, root, page);
    if (Number(run(root, ['git', 'rev-list', '--count', 'HEAD']).stdout) > 100) measureMessages(name, root);
    if (page && flags.scale && i === 0) measureScale(name, root);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
