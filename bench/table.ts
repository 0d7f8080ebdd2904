// The one table that the benchmark prints.

export const HEAD = '| work | litdoc | against | its time | ratio | at most |\n| --- | --- | --- | --- | --- | --- |';

function rowIn(unit: string, work: string, own: number, peer: string, time: number | undefined, most?: number): void {
  const ratio = time === undefined ? undefined : own / time;
  const limit = most === undefined ? '' : `${most}${ratio !== undefined && ratio > most ? ', missed' : ''}`;
  const its = time === undefined ? 'fails' : `${time.toFixed(0)} ${unit}`;
  console.log(`| ${[work, `${own.toFixed(0)} ${unit}`, peer, its, ratio?.toFixed(2) ?? '', limit].join(' | ')} |`);
}

/** Times are in milliseconds. A peer without one could not check the tree. */
export const row = rowIn.bind(undefined, 'ms');
export const memoryRow = rowIn.bind(undefined, 'MB');
