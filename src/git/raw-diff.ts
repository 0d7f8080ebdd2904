// Git's `--raw` listing of changes.
import { type Entry, kindOfMode, type PathChange } from './snapshot.ts';

const side = (mode = '', oid = ''): Entry | undefined =>
  mode === '000000' ? undefined : { kind: kindOfMode(mode), oid: /^0+$/.test(oid) ? '' : oid };

export function parseRawChange(record: string, path: string): PathChange {
  const [oldMode, newMode, oldOid, newOid] = record.slice(record.indexOf(':') + 1).split(' ');
  return { path, before: side(oldMode, oldOid), after: side(newMode, newOid) };
}

/** Reads the records of `--raw -z` output. A record that is no change starts a new group, and is its title. */
export function parseRawDiff(records: readonly string[]): { title: string; changes: PathChange[] }[] {
  const groups = [{ title: '', changes: [] as PathChange[] }];
  for (let i = 0; i < records.length; i++) {
    const record = (records[i] as string).trimStart();
    if (record.startsWith(':')) groups.at(-1)?.changes.push(parseRawChange(record, records[++i] as string));
    else groups.push({ title: record, changes: [] });
  }
  return groups;
}
