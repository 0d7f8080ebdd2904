// What --more and --scale add: warm runs, moves, ranges of messages, memory, and larger trees.
import { emptyNode, litdoc, move, staged, typicalPage } from './contenders.ts';
import { peakMegabytes, race } from './measure.ts';
import { row } from './table.ts';
import { tenCopies, withSourceFiles } from './trees.ts';

export function measureMore(name: string, root: string, runs: number): void {
  const page = typicalPage(root);
  if (page) {
    const cold = litdoc(root, 'lint', '--no-cache');
    const mover = move(root, page);
    // Right after a move, lint would not be warm. Its turn comes later, so the race ends with the move undone.
    const times = race({ mover, warm: { ...litdoc(root, 'lint'), prepare: mover.prepare }, cold }, runs);
    const peak = peakMegabytes(cold)?.toFixed(0) ?? '?';
    row(`${name}: lint, warm`, times.warm, `lint --no-cache, which peaks at ${peak} MB`, times.cold);
    row(`${name}: mv, warm`, times.mover, 'lint, warm', times.warm);
    row(`${name}: lint --staged, warm`, race({ hook: staged(root) }, runs).hook, 'lint, warm', times.warm);
  }
  const { range, log, node } = race(
    {
      range: litdoc(root, 'check-msg', '--range', 'HEAD'),
      log: { cwd: root, command: ['git', 'log', 'HEAD'] },
      node: emptyNode(root),
    },
    runs,
  );
  row(`${name}: check-msg --range, less node's start`, range - node, 'git log', log);
}

export function measureScale(name: string, root: string, runs: number): void {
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
    { own: staged(big), status: { cwd: big, command: ['git', 'status'] }, node: emptyNode(big) },
    runs,
  );
  row(`${name} + 100,000 source files: lint --staged, less node's start`, own - node, 'git status', status);
}
