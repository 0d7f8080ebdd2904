// What Hugo takes a file for, by its place and name.
import { remember } from '../../base/collections.ts';
import { childOf, extensionOf, folderOf, globMatcher, isWithin, nameOf, relativePath } from '../../base/paths.ts';
import { isChosen } from './globs.ts';
import { componentOf, type Mount } from './modules.ts';
import type { Language, Settings } from './settings.ts';
import { DIMENSIONS } from './variants.ts';

export const PAGE_EXTENSIONS = [
  '.md',
  '.markdown',
  '.mdown',
  '.html',
  '.htm',
  '.adoc',
  '.asciidoc',
  '.ad',
  '.org',
  '.rst',
  '.pandoc',
  '.pdc',
];

export interface ContentFile {
  source: string;
  /** Below `content`, without a language in its name. */
  name: string;
  /** Hugo's logical path, in its letter case: a page's has no extension or `index`. */
  path: string;
  role: 'page' | 'leaf' | 'branch' | 'resource' | 'adapter';
  languages: string[];
}

/** Hugo compares paths in this form. */
export const keyOf = (path: string): string => path.toLowerCase().replaceAll(' ', '-');

const filters = new WeakMap<object, (path: string) => boolean>();

/** `path` is from the mount's source. */
export function isMounted(mount: Mount, path: string): boolean {
  const { include, exclude = [] } = mount;
  if (!include && exclude.length === 0) return true;
  return remember(filters, mount, () => {
    const [wanted, spared] = [
      globMatcher(include ?? ['**']),
      globMatcher(exclude.flatMap((glob) => (glob ? [glob, `${glob}/**`] : []))),
    ];
    return (one) => wanted(one) && !spared(one);
  })(path);
}

function isIgnored(settings: Settings, source: string): boolean {
  if (/(?:^|\/)[.#][^/]*$|~$/.test(source)) return true;
  return remember(filters, settings, () => {
    const patterns = settings.ignoredFiles.flatMap((pattern) => {
      try {
        return new RegExp(pattern);
      } catch {
        // Go has syntax that JavaScript lacks. The files then count as published.
        return [];
      }
    });
    return (path) => patterns.some((pattern) => pattern.test(`/${path}`));
  })(source);
}

const mountedLanguages = new WeakMap<Mount, Map<string, string[]>>();

/** The sites that a mount gives a file to. `suffix` is the language in its name, or ''. */
function languagesOf({ languages }: Settings, mount: Mount, suffix: string): string[] {
  const known = remember(mountedLanguages, mount, () => new Map<string, string[]>());
  return remember(known, suffix, () => {
    const [first] = languages as [Language];
    const fits = (globs: string[] | undefined, name = '', usual = ''): boolean =>
      globs && name ? isChosen(globs, name) : name === usual;
    const isMeant = ({ code, variant }: Language): boolean =>
      fits(suffix ? [suffix] : mount.languages, code.split(' ')[0], first.code) &&
      DIMENSIONS.every((one) => fits(mount.variants?.[one], variant[one], first.variant[one]));
    return languages.filter(isMeant).map(({ code }) => code);
  });
}

/** Undefined if the mount leaves it out. */
export function fileIn(settings: Settings, mount: Mount, source: string): ContentFile | undefined {
  const rest = source.slice(mount.source ? mount.source.length + 1 : 0);
  if ((rest && !isMounted(mount, rest)) || isIgnored(settings, source)) return undefined;
  const mounted = childOf(mount.target.slice('content/'.length), rest);
  const extension = extensionOf(mounted);
  const full = mounted.slice(0, mounted.length - extension.length);
  const suffix = extensionOf(full).slice(1);
  if (settings.disabledLanguages.includes(suffix)) return undefined;
  const hasSuffix = suffix !== '' && settings.languages.some(({ code }) => code === suffix);
  const stem = hasSuffix ? full.slice(0, -suffix.length - 1) : full;
  const name = stem + mounted.slice(full.length);
  const languages = languagesOf(settings, mount, hasSuffix ? suffix : '');
  if (nameOf(name) === '_content.gotmpl') return { source, name, path: folderOf(name), role: 'adapter', languages };
  if (!PAGE_EXTENSIONS.includes(extension)) return { source, name, path: name, role: 'resource', languages };
  const last = nameOf(stem).toLowerCase();
  const role = last === '_index' || stem === 'index' ? 'branch' : last === 'index' ? 'leaf' : 'page';
  return { source, name, path: role === 'page' ? stem : folderOf(stem), role, languages };
}

export const mountsOf = ({ mounts }: Settings, component: string): Mount[] =>
  mounts.filter((mount) => componentOf(mount) === component);

export function fileAt(settings: Settings, source: string): ContentFile | undefined {
  const around = mountsOf(settings, 'content').filter(
    (mount) => mount.source !== undefined && isWithin(mount.source, source),
  );
  // One language's folder may lie within another's.
  around.sort((a, b) => (b.source as string).length - (a.source as string).length);
  return around.map((mount) => fileIn(settings, mount, source)).find(Boolean);
}

/** Where a mount puts its files, without the component. */
export const placeOf = (mount: Mount): string => relativePath(componentOf(mount), mount.target);
