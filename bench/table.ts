// The one table that the benchmark prints.

export const HEAD = '| work | litdoc | against | its time | ratio | at most |\n| --- | --- | --- | --- | --- | --- |';

/** Times are in milliseconds. A peer without one could not check the tree. */
export function row(work: string, own: number, peer: string, time: number | undefined, most?: number): void {
  const ratio = time === undefined ? undefined : own / time;
  const limit = most === undefined ? '' : `${most}${ratio !== undefined && ratio > most ? ', missed' : ''}`;
  const its = time === undefined ? 'fails' : `${time.toFixed(0)} ms`;
  console.log(`| ${[work, `${own.toFixed(0)} ms`, peer, its, ratio?.toFixed(2) ?? '', limit].join(' | ')} |`);
}
