// One content root: its antora.yml, and the playbooks that name it.
import { childOf, folderOf, isWithin, joinPath } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import type { Scout, SiteFacts } from '../site.ts';
import { attributesIn, type Playbook, readPlaybooks } from './playbooks.ts';

/** What the collector extension takes into the component. */
export interface Collected {
  /** Where it is put, from the content root. */
  into: string;
  /** The folder of the tree that it is taken from, if that is there. */
  from?: string;
  /** Set if a command makes it. */
  isMade: boolean;
  files: string[];
}

export interface Settings {
  name: string;
  /** '' if it has none; null if it is taken from the branch's name. */
  version: string | null;
  isPrerelease: boolean;
  modules: string[];
  collected: Collected[];
  /** One that may add any page. */
  extension?: string;
  /** Whether all sources of the site are in the tree. */
  isWhole: boolean;
}

/** What `{attachmentsdir}` is taken to be, so that a link which starts with it is known. */
export const ATTACHMENTS = 'attachments$';
const BUILT_IN = { partialsdir: 'partial$', examplesdir: 'example$', attachmentsdir: ATTACHMENTS };

function readCollected(collector: Data, scout: Scout, home: string): Collected[] {
  const steps = collector.items();
  return steps.flatMap((step) =>
    step
      .get('scan')
      .items()
      .map((scan) => {
        const dir = scan.text() === undefined ? scan.get('dir') : scan;
        const from = scout.path(dir, /^\.(?:\/|$)/.test(dir.text() ?? '') ? home : '');
        const into = joinPath('', scan.get('into').text() ?? scan.get('base').text() ?? '') ?? '';
        const isThere = from !== undefined && scout.isFolder(from);
        return {
          into,
          from: isThere ? from : undefined,
          isMade: step.get('run').exists || !isThere,
          files: scan.get('files').texts(),
        };
      }),
  );
}

/** A playbook's value wins unless it ends in `@`. One on which playbooks differ is not known. */
function attributesOf(own: Playbook['attributes'], playbooks: Playbook[], isWhole: boolean): Record<string, string> {
  const all = new Map<string, string | undefined>(
    isWhole
      ? [
          ['idprefix', '_'],
          ['idseparator', '_'],
        ]
      : [],
  );
  for (const [name, value] of own) all.set(name, value);
  for (const name of new Set(playbooks.flatMap(({ attributes }) => [...attributes.keys()]))) {
    const values = new Set(playbooks.flatMap(({ attributes }) => attributes.get(name) ?? []));
    const [value] = values;
    if (values.size === 1 && !(own.has(name) && value?.endsWith('@'))) all.set(name, value);
  }
  return Object.fromEntries(
    [...all].flatMap(([name, value]) => (value === undefined ? [] : [[name, value.replace(/@$/, '')]])),
  );
}

function versionOf(value: Data): Settings['version'] {
  if (value.text() !== undefined) return value.text() ?? '';
  return value.plain() === null ? '' : null;
}

export function readRoot(config: string, scout: Scout, given?: string): SiteFacts<Settings> {
  const data = scout.data(config);
  const home = folderOf(config);
  const inGiven = given === undefined ? undefined : childOf(given, 'modules');
  const folder = (inGiven && scout.isFolder(inGiven) ? inGiven : given) ?? childOf(home, 'modules');
  const playbooks = readPlaybooks(scout, home);
  const isWhole = playbooks.length > 0 && playbooks.every((one) => one.isWhole);
  const extensions = data
    .get('ext')
    .entries()
    .flatMap(([name]) => (/^(?:collector|assembler)$/.test(name) ? [] : name));
  const settings: Settings = {
    name: data.get('name').text() ?? '',
    version: versionOf(data.get('version')),
    isPrerelease: data.get('prerelease').flag() ?? data.get('prerelease').text() !== undefined,
    modules: scout.namesIn(folder).filter((name) => scout.isFolder(childOf(folder, name))),
    collected: readCollected(data.get('ext', 'collector'), scout, home),
    extension: [...extensions, ...playbooks.flatMap((one) => one.extensions)][0],
    isWhole,
  };
  scout.link(data.get('start_page'), { kind: 'xref', scope: 'component' });
  const navs = data.get('nav').items();
  for (const value of navs) scout.link(value, { kind: 'source' });
  const navFiles = navs.flatMap((value) => joinPath(home, value.text() ?? '') ?? []).filter(scout.isFile);
  scout.menus.trees.push(navFiles.map((contents) => ({ contents })));
  return {
    home,
    folders: [folder, ...navFiles.filter((path) => !isWithin(folder, path))],
    attributes: { ...attributesOf(attributesIn(data), playbooks, isWhole), ...BUILT_IN },
    settings,
  };
}
