// Resource IDs: version@component:module:family$path.
import { groupBy } from '../base/collections.ts';
import { childOf, folderOf, nameOf } from '../base/paths.ts';
import { asRecord, parseData } from '../formats/front-matter.ts';
import { type Addressing, type Base, EXACT, relativeTo, rootedAt } from '../graph/addressing.ts';
import type { Graph } from '../graph/graph.ts';
import { github } from './forges.ts';
import { type AddressRequest, GENERATED, type Site, type SiteKind, setting } from './site.ts';

const RESOURCE_ID = /^(?:([^@:$/]+)@)?(?:(?:([^@:$/]+):)?([^@:$/]*):)?(?:(page|partial|example|image|attachment)\$)?/;
const FAMILIES: Record<string, string> = { xref: 'page', image: 'image' };

export const antora: SiteKind = {
  ...github,
  marker: /(?:^|\/)antora\.yml$/,
  read(path, scout) {
    const config = scout.text(path);
    const declared = /^asciidoc:/m.test(config)
      ? asRecord(asRecord(parseData(config, 'yaml').asciidoc).attributes)
      : {};
    const values = Object.entries(declared).filter(
      ([, value]) => typeof value === 'string' || typeof value === 'number',
    );
    const attributes = Object.fromEntries(values.map(([name, value]) => [name, String(value).replace(/@$/, '')]));
    const folder = childOf(folderOf(path), 'modules');
    return [
      {
        kind: 'antora',
        folder,
        home: folderOf(path),
        name: setting(config, 'name'),
        attributes,
        generatesPages: /^ext:/m.test(config),
      },
    ];
  },
};

function modulesByComponent({ sites, tree }: Graph): Map<Site, string[]> {
  const folders = groupBy(tree.folders, folderOf);
  return new Map(sites.map((site) => [site, (folders.get(site.folder) ?? []).map(nameOf)]));
}

export function antoraAddressing(graph: Graph, { site, from, link, path }: AddressRequest): Addressing {
  const [prefix = '', version, component, module, family] = RESOURCE_ID.exec(path) ?? [];
  const [ownModule = '', ownFamily = ''] = from.slice(site.folder.length + 1).split('/');
  const home =
    component === undefined ? site : graph.sites.find((other) => other.kind === 'antora' && other.name === component);
  if (link.kind === 'link' || !home || version !== undefined)
    return { bases: [], forms: [], unknown: 'it names what another source of the site supplies' };
  const kind = family ?? FAMILIES[link.kind] ?? (prefix ? 'page' : undefined);
  const folderFor = (name: string): string => `${home.folder}/${name}/${kind}s`;
  const folder = kind ? folderFor(module === undefined ? ownModule : module || 'ROOT') : folderOf(from);
  const suffix = family ? `${family}$` : '';
  const modules = graph.given('paths', () => graph.view(modulesByComponent)).get(home) ?? [];
  const others = modules.map(
    (name): Base => rootedAt(folderFor(name), `${component ? `${component}:` : ''}${name}:${suffix}`),
  );
  const beside =
    path.startsWith('./', prefix.length) && `${kind}s` === ownFamily ? [rootedAt(folderOf(from), `${prefix}./`)] : [];
  const own: Base = kind ? { prefix, folder, fromFolder: true } : relativeTo(folder);
  const isForeign =
    !graph.tree.folders.has(folderOf(folder)) ||
    (ownFamily === 'partials' && link.kind !== 'include' && module === undefined);
  return {
    bases: [...beside, own, ...(kind ? others : [])],
    forms: [EXACT],
    unknown: isForeign || home.generatesPages ? GENERATED : undefined,
  };
}
