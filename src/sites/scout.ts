// Lets a generator read its settings.

import { remember } from '../base/collections.ts';
import { decode } from '../base/encoding.ts';
import { folderOf } from '../base/paths.ts';
import { withPlainLineEnds } from '../base/text.ts';
import type { Data, SettingLink } from '../formats/data/data.ts';
import type { Fault } from '../formats/data/node.ts';
import { pathInTree, readSettings } from '../formats/data/read.ts';
import { hasScheme } from '../formats/destination.ts';
import type { Files } from '../pages/files.ts';
import { noMenus } from './menus.ts';
import type { Scout } from './site.ts';

export interface Scouted<Value> {
  value: Value;
  links: SettingLink[];
  /** Those whose text was read. */
  files: string[];
}

export function scouted<Value>(files: Files, read: (scout: Scout) => Value): Scouted<Value> {
  const [texts, links, data] = [new Map<string, string>(), new Map<string, SettingLink>(), new Map<string, Data>()];
  const realFile = (path: string): string | undefined => {
    const place = files.locate(path);
    return place?.kind === 'file' ? place.path : undefined;
  };
  const isFile = (path: string): boolean => realFile(path) !== undefined;
  const asWritten = (path: string): string => {
    const real = realFile(path);
    if (real === undefined) return '';
    return remember(texts, real, () => decode(files.bytes(real) ?? Buffer.alloc(0), files.config.encoding).text);
  };
  const scout: Scout = {
    faults: new Map(),
    isFile,
    isFolder: (path) => files.locate(path)?.kind === 'folder',
    namesIn: (folder) => files.namesIn(folder),
    filesIn: (folder) => files.filesIn(folder),
    text: (path) => withPlainLineEnds(asWritten(path)),
    load(paths) {
      const unread = [...paths].flatMap((path) => realFile(path) ?? []).filter((path) => !texts.has(path));
      files.readEach(unread, (path, bytes) =>
        texts.set(path, Buffer.isBuffer(bytes) ? decode(bytes, files.config.encoding).text : ''),
      );
    },
    data(path) {
      const onFault = (fault: Fault): Fault =>
        remember(scout.faults, path, () => ({ ...fault, path: realFile(fault.path) ?? fault.path }));
      return remember(data, path, () => readSettings({ isFile, text: asWritten }, path, onFault));
    },
    menus: noMenus(),
    link(value, traits) {
      scout.item(value, traits);
    },
    item(value, traits, label) {
      const link = value.link(traits);
      const path = link && realFile(link.path);
      if (
        !link ||
        path === undefined ||
        (hasScheme(link.target) && (traits.kind === 'link' || traits.kind === 'route'))
      )
        return { label };
      return { label, link: remember(links, `${path} ${link.start}`, () => ({ ...link, path })) };
    },
    path(value, folder) {
      const written = value.text();
      const isOwnFolder = folderOf(value.literal()?.path ?? '') === folder;
      scout.link(value, { kind: 'path', from: isOwnFolder ? undefined : folder, unused: true });
      return written === undefined ? undefined : pathInTree(folder, written);
    },
  };
  const value = read(scout);
  return { value, links: [...links.values()], files: [...texts.keys()] };
}
