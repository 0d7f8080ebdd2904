// The default theme's language menu links each page to the same path in every other locale.
import { childOf, extensionOf, isWithin, relativePath } from '../../base/paths.ts';
import type { Site } from '../site.ts';
import { rewriter } from './rewrites.ts';
import type { Settings } from './settings.ts';

/** Where the translations of a page or folder of the root locale would be. */
export function companions(
  { folders: [root = ''], static: statics = [], settings }: Site<Settings>,
  source: string,
): string[] {
  if (source === root || !isWithin(root, source) || statics.some((folder) => isWithin(folder, source))) return [];
  const path = rewriter(settings.rewrites)(relativePath(root, source));
  const isOriginal = /^[^.]/.test(path) && !settings.linkedLocales.some((locale) => isWithin(locale, path));
  if (!isOriginal || !['', '.md'].includes(extensionOf(path))) return [];
  return settings.linkedLocales.map((locale) => childOf(root, `${locale}/${path}`));
}
