// Loads a library of which the package holds only the files that it uses. Whole, they would add 15 MB to it.
import { createRequire } from 'node:module';
import { packageFile } from '../base/package.ts';

/** Listed in scripts/build/view.js. */
type Copied = 'katex/dist/katex.min.js' | `highlight.js/lib/${string}`;

const isBuilt = !import.meta.url.endsWith('.ts');

export function copiedLibrary<Library>(name: Copied): Library {
  return createRequire(import.meta.url)(isBuilt ? packageFile(`dist/view/libraries/${name}`) : name);
}
