// Lets a generator read its settings, and caches what it found, so that a warm hook loads no parser.
import { checksum } from '../base/checksum.ts';
import { type KeyValueCache, remember } from '../base/collections.ts';
import { decode } from '../base/encoding.ts';
import { folderOf } from '../base/paths.ts';
import { withPlainLineEnds } from '../base/text.ts';
import type { Data, SettingLink } from '../formats/data/data.ts';
import type { Fault } from '../formats/data/node.ts';
import { pathInTree, readSettings } from '../formats/data/read.ts';
import { hasScheme } from '../formats/destination.ts';
import { readOne, type Snapshot } from '../git/snapshot.ts';
import type { Tree } from '../pages/tree.ts';
import type { Scout } from './site.ts';

type Look = [kind: 'place' | 'names' | 'files' | 'text', path: string, answer: string | undefined];

export interface Scouted<Value> {
  value: Value;
  links: SettingLink[];
  looks: Look[];
}

export interface Ground {
  snapshot: Snapshot;
  tree: Tree;
  encoding?: string;
  cache?: KeyValueCache;
}

function answerTo({ snapshot, tree }: Ground, kind: Look[0], path: string): string | undefined {
  if (kind === 'text') return snapshot.version(path);
  if (kind === 'place') {
    const place = tree.locate(path);
    return place ? `${place.kind} ${place.path === path ? '' : place.path}` : '';
  }
  return checksum((kind === 'names' ? tree.namesIn(path) : tree.filesIn(path)).join('\n'));
}

export function scouted<Value>(ground: Ground, read: (scout: Scout) => Value): Scouted<Value> {
  const { snapshot, tree, encoding } = ground;
  const [looks, links, data] = [new Map<string, Look>(), new Map<string, SettingLink>(), new Map<string, Data>()];
  const look = (kind: Look[0], path: string): Tree => {
    remember(looks, `${kind} ${path}`, () => [kind, path, answerTo(ground, kind, path)]);
    return tree;
  };
  const realFile = (path: string): string | undefined => {
    const place = look('place', path).locate(path);
    return place?.kind === 'file' ? place.path : undefined;
  };
  const isFile = (path: string): boolean => realFile(path) !== undefined;
  const asWritten = (path: string): string => {
    const real = realFile(path);
    if (real === undefined) return '';
    look('text', real);
    return decode(readOne(snapshot, real) ?? Buffer.alloc(0), encoding).text;
  };
  const scout: Scout = {
    faults: new Map(),
    isFile,
    isFolder: (path) => look('place', path).locate(path)?.kind === 'folder',
    namesIn: (folder) => look('names', folder).namesIn(folder),
    filesIn: (folder) => look('files', folder).filesIn(folder),
    text: (path) => withPlainLineEnds(asWritten(path)),
    data(path) {
      const onFault = (fault: Fault): Fault =>
        remember(scout.faults, path, () => ({ ...fault, path: realFile(fault.path) ?? fault.path }));
      return remember(data, path, () => readSettings({ isFile, text: asWritten }, path, onFault));
    },
    link(value, traits) {
      const link = value.link(traits);
      const path = link && realFile(link.path);
      if (
        link &&
        path !== undefined &&
        !(hasScheme(link.target) && (traits.kind === 'link' || traits.kind === 'route'))
      )
        remember(links, `${path} ${link.start}`, () => ({ ...link, path }));
    },
    path(value, folder) {
      const written = value.text();
      const isOwnFolder = folderOf(value.literal()?.path ?? '') === folder;
      scout.link(value, { kind: 'path', scope: isOwnFolder ? undefined : folder, unused: true });
      return written === undefined ? undefined : pathInTree(folder, written);
    },
  };
  const value = read(scout);
  return { value, links: [...links.values()], looks: [...looks.values()] };
}

/** A hook compares two snapshots, whose settings may differ. */
const KEPT_READINGS = 3;

/** `key` names all that `read` depends on, besides what it asks the scout. */
export function scoutCached<Value>(ground: Ground, key: string, read: (scout: Scout) => Value): Scouted<Value> {
  const saved = (ground.cache?.get(key) ?? '').split('\n').filter(Boolean);
  for (const json of saved) {
    const reading: Scouted<Value> = JSON.parse(json);
    if (reading.looks.every(([kind, path, answer]) => answerTo(ground, kind, path) === answer)) return reading;
  }
  const reading = scouted(ground, read);
  const json = JSON.stringify(reading);
  if (reading.looks.every(([, , answer]) => answer !== undefined))
    ground.cache?.set(key, [json, ...saved].slice(0, KEPT_READINGS).join('\n'));
  // The same whether it was cached or not.
  return JSON.parse(json);
}

export function filesRead({ looks }: Scouted<unknown>): string[] {
  return looks.flatMap(([kind, path]) => (kind === 'text' ? path : []));
}
