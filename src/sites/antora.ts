// Resource IDs: version@component:module:family$path.
import { childOf, folderOf } from '../base/paths.ts';
import { GITHUB_IDS } from '../pages/slugs.ts';
import { relativeTo, rootedAt } from './rules.ts';
import type { Generator, Site } from './site.ts';

interface Settings {
  name?: string;
  modules: string[];
  hasExtensions: boolean;
}

const RESOURCE_ID = /^(?:([^@:$/]+)@)?(?:(?:([^@:$/]+):)?([^@:$/]*):)?(?:(page|partial|example|image|attachment)\$)?/;
const FAMILIES: Record<string, string> = { xref: 'page', image: 'image' };

export const antora: Generator<Settings> = {
  configs: ['antora.yml'],
  families: ['asciidoc'],
  // A playbook, which is in another repository, mostly sets these.
  otherAsciidocIds: { prefix: '', separator: '-' },
  read(config, scout, given) {
    const data = scout.data(config);
    const values = data.get('asciidoc', 'attributes').entries();
    const attributes = Object.fromEntries(
      values.flatMap(([name, value]) => value.texts().map((text) => [name, text.replace(/@$/, '')])),
    );
    const folder = given ?? childOf(folderOf(config), 'modules');
    const settings = {
      name: data.get('name').text(),
      modules: scout.namesIn(folder),
      hasExtensions: data.get('ext').exists,
    };
    return [{ home: folderOf(config), folders: [folder], attributes, settings }];
  },
  dialect: () => ({}),
  ids: () => GITHUB_IDS,
  otherAnchor: ({ path }) => (path.includes('/partials/') ? 'a partial may be included anywhere' : undefined),
  meaning({ site, file, link, path, siblings }) {
    const [prefix = '', version, component, module, family] = RESOURCE_ID.exec(path) ?? [];
    const [ownModule = '', ownFamily = ''] = file.slice(`${site.folders[0]}/`.length).split('/');
    const components = siblings().map((one) => one.site as Site<Settings>);
    const home = component === undefined ? site : components.find(({ settings }) => settings.name === component);
    if (link.kind === 'link' || !home || version !== undefined)
      return { rules: [], doubt: 'it names what another source of the site supplies' };
    const kind = family ?? FAMILIES[link.kind] ?? (prefix ? 'page' : undefined);
    if (!kind) return { rules: [relativeTo(folderOf(file))] };
    const folderFor = (name: string): string => `${home.folders[0]}/${name}/${kind}s`;
    const meant = module === undefined ? ownModule : module || 'ROOT';
    const { modules, hasExtensions } = home.settings;
    const others = modules.map((name) =>
      rootedAt(folderFor(name), `${component ? `${component}:` : ''}${name}:${family ? `${family}$` : ''}`),
    );
    const beside =
      path.startsWith('./', prefix.length) && `${kind}s` === ownFamily ? [rootedAt(folderOf(file), `${prefix}./`)] : [];
    const isForeign =
      !modules.includes(meant) || (ownFamily === 'partials' && link.kind !== 'include' && module === undefined);
    return {
      rules: [...beside, rootedAt(folderFor(meant), prefix), ...others],
      doubt: isForeign || hasExtensions ? 'another source of the site may supply it' : undefined,
    };
  },
};
