// The one table that the benchmark prints.

export const HEAD = '| work | litdoc | against | its time | ratio | at most |\n| --- | --- | --- | --- | --- | --- |';

function printRow(
  unit: string,
  work: string,
  own: number,
  peer: string,
  time: number | undefined,
  limit: string,
): void {
  const ratio = time === undefined ? undefined : own / time;
  const its = time === undefined ? 'fails' : `${time.toFixed(0)} ${unit}`;
  console.log(`| ${[work, `${own.toFixed(0)} ${unit}`, peer, its, ratio?.toFixed(2) ?? '', limit].join(' | ')} |`);
}

function rowIn(unit: string, work: string, own: number, peer: string, time: number | undefined, most?: number): void {
  const isMissed = most !== undefined && time !== undefined && own / time > most;
  printRow(unit, work, own, peer, time, `${most ?? ''}${isMissed ? ', missed' : ''}`);
}

/** For work that has only to succeed. */
export function outcomeRow(work: string, time: number | undefined): void {
  console.log(
    `| ${work} | ${time === undefined ? 'fails' : `${time.toFixed(0)} ms`} |  |  |  | runs${time === undefined ? ', missed' : ''} |`,
  );
}

/** Times are in milliseconds. A peer without one could not check the tree. */
export const row = rowIn.bind(undefined, 'ms');

/** For work that is within its limit if it is within that of either peer. */
export function eitherRow(
  work: string,
  own: number,
  ...peers: [name: string, time: number | undefined, most: number][]
): void {
  const isMet = peers.some(([, time, most]) => time !== undefined && own <= time * most);
  for (const [i, [peer, time, most]] of peers.entries()) {
    const limit = i === 0 ? `${most}, or` : `${most}${isMet ? '' : ', both missed'}`;
    printRow('ms', i === 0 ? work : work.replace(/: .*/, ': the same'), own, peer, time, limit);
  }
}

export const memoryRow = rowIn.bind(undefined, 'MB');
