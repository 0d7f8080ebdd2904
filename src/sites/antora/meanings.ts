// What a cross reference, an image, an include or a link means in a component.
import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import { childOf, folderOf, globMatcher, isWithin, joinPath, relativePath } from '../../base/paths.ts';
import { AS_WRITTEN, asUrl, type Ending, type Meaning, type PathRule, relativeTo, rootedAt } from '../rules.ts';
import type { LinkRequest } from '../site.ts';
import {
  ALIASES,
  FAMILIES,
  idOf,
  isHidden,
  modulesOf,
  parseId,
  type ResourceId,
  type Root,
  rootsFor,
} from './catalog.ts';
import { ATTACHMENTS, type Settings } from './settings.ts';

type Request = LinkRequest<Settings>;
/** With its module and family filled in. */
type Wanted = ResourceId & { module: string; family: string };

/** `xref:a#b[]` means `a.adoc`. */
const PAGE_ENDINGS: Ending[] = [AS_WRITTEN, ['', '.adoc']];
const rootsIn = ({ siblings }: Request): Root[] => siblings().map(({ site }) => site as Root);

/** The folders of the tree that make up one family of a module. */
function foldersOf(root: Root, module: string, family: string): string[] {
  return (FAMILIES.get(family) ?? []).flatMap((name) => {
    const inRoot = `modules/${module}/${name}`;
    const collected = root.settings.collected.flatMap(({ from, into }) =>
      from !== undefined && isWithin(into, inRoot) ? childOf(from, relativePath(into, inRoot)) : [],
    );
    return [childOf(modulesOf(root), `${module}/${name}`), ...collected];
  });
}

/** Rules that name their modules, by which a file that has moved is written. */
function spellings({ site, link }: Request, all: Root[], id: Wanted): PathRule[] {
  const usual = link.kind === 'image' ? 'image' : link.kind === 'xref' ? 'page' : undefined;
  const families = link.kind === 'include' ? ['partial', 'example', 'page'] : [id.family];
  return all.flatMap((root) => {
    const { name, version, modules } = root.settings;
    const isOwn = name === site.settings.name && version === site.settings.version && !link.isSetting;
    const versioned = id.version === undefined || version === null ? '' : `${version || '_'}@`;
    const start =
      (isOwn || link.scope === 'component') && id.component === undefined ? versioned : `${versioned}${name}:`;
    const isReached = rootsFor(site, all, parseId(`${start}m:`)).includes(root);
    return (isReached ? modules : []).flatMap((module) =>
      families.map((family) =>
        rootedAt(foldersOf(root, module, family)[0] ?? '', `${start}${module}:${family === usual ? '' : `${family}$`}`),
      ),
    );
  });
}

function whySupplied(roots: Root[], { module, family, path }: Wanted): Doubt | undefined {
  const wanted = `modules/${module}/${FAMILIES.get(family)?.[0]}/${joinPath('', path)}`;
  for (const { settings } of roots) {
    if (settings.extension) return namedDoubt('extension', settings.extension);
    for (const { into, isMade, files } of settings.collected) {
      const isScanned =
        isWithin(into, wanted) && (files.length === 0 || globMatcher(files)(relativePath(into, wanted)));
      if (isScanned && isMade) return 'collector';
    }
  }
  return undefined;
}

function whyElsewhere({ site }: Request, roots: Root[], id: Wanted): Doubt | undefined {
  if (site.settings.isWhole) return undefined;
  if (!roots.some(({ settings }) => settings.modules.includes(id.module))) return 'other-source';
  const meansRelease = id.component !== undefined && id.version === undefined && roots[0]?.settings.isPrerelease;
  return meansRelease ? 'latest-release' : undefined;
}

/** `context` is the file whose module and folder the ID starts from. */
function byId(request: Request, written: ResourceId, usual: string, context: string): Meaning {
  const { site, link, siblings } = request;
  const all = rootsIn(request);
  const holder = all.find((root) => isWithin(modulesOf(root), context)) ?? site;
  const own = link.isSetting ? { module: 'ROOT', path: '' } : idOf(holder, context);
  // Above a family's folder is that folder.
  const lead = /^(?:\.\/(?:\.\.\/)*|(?:\.\.\/)+|\/)?/.exec(written.path)?.[0] ?? '';
  const start = (lead.startsWith('./') && joinPath(folderOf(own.path), lead)) || '';
  const path = childOf(start, written.path.slice(lead.length));
  const id: Wanted = { ...written, module: written.module ?? own.module, family: written.family ?? usual, path };
  const roots = rootsFor(holder, all, id);
  const options = link.kind === 'xref' && id.family === 'page' ? { endings: PAGE_ENDINGS } : {};
  const folders = roots.flatMap((root) => foldersOf(root, id.module, id.family));
  const rules = folders.map((folder) => rootedAt(childOf(folder, start).replace(/\/$/, ''), id.prefix + lead, options));
  for (const { from, into } of roots.flatMap(({ settings }) => settings.collected)) {
    const family = `modules/${id.module}/${FAMILIES.get(id.family)?.[0]}/`;
    if (from !== undefined && into.startsWith(family))
      rules.push(rootedAt(from, `${id.prefix + lead}${into.slice(family.length)}/`, options));
  }
  const component = id.component ?? holder.settings.name;
  const aliased = joinPath(`${component}/${id.module}`, start) ?? '';
  for (const { site: other, table } of id.family === 'page' ? siblings() : []) {
    const mayHaveIt = roots.includes(other as Root) || (other as Root).settings.name !== component;
    const name = `${component}/${id.module}/${path.replace(/(?:\.adoc)?$/, '.adoc')}`;
    if (mayHaveIt && table().named(ALIASES, name))
      rules.push(rootedAt(aliased, id.prefix + lead, { ...options, scope: ALIASES, home: other.home }));
  }
  // With nowhere to look, the file is missing from where it would be.
  if (roots.length === 0 && site.settings.isWhole)
    rules.push(rootedAt(`${component}/modules/${id.module}/${id.family}s`, id.prefix + lead));
  return {
    rules: [...rules, ...spellings({ ...request, site: holder }, all, id)],
    doubt: whySupplied(roots, id) ?? whyElsewhere(request, roots, id),
    unpublished: () =>
      link.kind !== 'include' && isHidden(path)
        ? 'is not published, since a name in its path starts with "_" or "."'
        : undefined,
  };
}

function asInclude(request: Request): Meaning {
  const { file, path } = request;
  if (/[$:@]/.test(path)) return byId(request, parseId(path), 'page', file);
  const all = rootsIn(request);
  const root = all.find((one) => isWithin(modulesOf(one), file)) ?? request.site;
  const inRoot = joinPath(folderOf(relativePath(root.home, file)), path) ?? '';
  const roots = rootsFor(root, all, {});
  const { module, family, path: rest } = idOf(root, childOf(root.home, inRoot));
  return {
    rules: roots.map(({ home }) => relativeTo(joinPath(home, folderOf(relativePath(root.home, file))) ?? '')),
    doubt: family ? whySupplied(roots, { prefix: '', module, family, path: rest }) : undefined,
    unpublished: (found) =>
      roots.some((one) => isWithin(one.home, found) && (idOf(one, found).family || /nav[^/]*$/.test(found))) ||
      idOf(root, file).family === 'example'
        ? undefined
        : 'is not in a folder that Antora reads',
  };
}

/** Antora leaves a `link:` to the browser. */
function asLink(request: Request): Meaning {
  const { site, path, page, route } = request;
  if (path.startsWith(ATTACHMENTS))
    return byId(request, { prefix: ATTACHMENTS, path: path.slice(ATTACHMENTS.length) }, 'attachment', page);
  const from = route()?.url;
  if (path.startsWith('/') || from === undefined) return { rules: [], doubt: 'playbook-url' };
  const isOwn = /^(?:\.\/)?[^/]+\.html$|\.adoc$|_(?:attachments|images)\//.test(path);
  const { extension, collected } = site.settings;
  return {
    // A playbook may publish `a.html` as `a/`.
    rules: [
      asUrl('host'),
      asUrl('host', { from: from.replace(/(?:\/index)?\.html$/, '/'), endings: [['/', '.html']] }),
    ],
    doubt: isOwn && !extension && collected.length === 0 ? undefined : 'beside-component',
  };
}

export function meaning(request: Request): Meaning {
  const { site, link, path, file, page } = request;
  if (link.kind === 'source') {
    const roots = rootsFor(site, rootsIn(request), {});
    const isMade = roots.some(
      ({ settings }) => settings.extension || settings.collected.some(({ into }) => isWithin(into, path)),
    );
    const isElsewhere =
      !site.settings.isWhole &&
      !site.settings.modules.includes(path.split('/')[1] ?? '') &&
      path.startsWith('modules/');
    return {
      rules: roots.map(({ home }) => relativeTo(home)),
      doubt: isMade || isElsewhere ? 'other-source' : undefined,
    };
  }
  const found =
    link.kind === 'include'
      ? asInclude(request)
      : link.kind === 'link'
        ? asLink(request)
        : byId(request, parseId(path), link.kind === 'image' ? 'image' : 'page', page);
  if (file !== page || link.isSetting) return found;
  const { family } = idOf(site, file);
  const dependsOnPage =
    family === 'example' || (family === 'partial' && link.kind !== 'include' && parseId(path).module === undefined);
  return dependsOnPage ? { ...found, doubt: found.doubt ?? 'never-included' } : found;
}
