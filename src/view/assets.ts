// The styles, scripts and fonts that ship in the package.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { once } from '../base/collections.ts';
import { packageFile } from '../base/package.ts';

const folder = once(() => packageFile('dist/view/assets'));

export const assetNames: () => ReadonlySet<string> = once(() => {
  const files = readdirSync(folder(), { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return new Set(files.map(({ parentPath, name }) => relative(folder(), join(parentPath, name)).replaceAll(sep, '/')));
});

export function readAsset(name: string): Buffer | undefined {
  return assetNames().has(name) ? readFileSync(join(folder(), name)) : undefined;
}
