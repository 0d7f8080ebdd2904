// Signs, other than the failing links, that a known site's build does more than its generator.
import { childOf, isWithin } from '../../base/paths.ts';
import { contains, quoteForPattern } from '../../base/text.ts';
import type { Link } from '../../formats/page.ts';
import type { Site } from '../../sites/site.ts';
import type { Graph } from '../graph.ts';
import { generatorOf, readerFor } from '../publication.ts';
import type { Habit } from '../resolution.ts';
import { partsOf } from './habit.ts';

/** How a config in JavaScript hooks into Markdown or HTML. */
const MARKDOWN_PLUGIN =
  /(?:[rR]emark|[rR]ehype|mdast|hast)Plugins\b(?!\s{0,9}:\s{0,9}\[\s{0,99}\])|\b(?:md|markdown)\w{0,20}\.use\(|\baddTransform\(/;
const BUILD_FILES = ['package.json', 'Makefile', 'netlify.toml', 'vercel.json', '.gitlab-ci.yml'];

const textOf = (graph: Graph, path: string | undefined): string =>
  (path !== undefined && graph.isFile(path) && graph.text(path)) || '';

const hasWord = (text: string, word: string): boolean =>
  new RegExp(`(?<![\\w-])${quoteForPattern(word)}(?![\\w-])`).test(text);

/** Where a build is told of a base or of a folder to copy, if not by the settings that litdoc reads. */
function fileNaming(graph: Graph, { home, config }: Site, word: string): string | undefined {
  const files = [home, ''].flatMap((folder) => BUILD_FILES.map((name) => childOf(folder, name)));
  return [config, ...files, ...graph.filesIn('.github/workflows')].find((path) => hasWord(textOf(graph, path), word));
}

export function witnessOf(graph: Graph, site: Site, habit: Habit): string | undefined {
  const [kind, value] = partsOf(habit);
  if (kind === 'base' && value === `/${readerFor(graph, site).repository}/`) return "it is the repository's name";
  // The config names the folder of the pages in any case, and so says nothing about its being served.
  if (value && kind !== 'base' && site.folders.some((folder) => isWithin(value, folder))) return undefined;
  if (value) {
    const word = kind === 'base' ? value.slice(0, -1) : value.slice(site.home ? site.home.length + 1 : 0);
    const file = word && fileNaming(graph, site, word);
    return file ? `${file} names it` : undefined;
  }
  const code = generatorOf(site).unknownCode?.(site);
  if (code) return `the build runs ${code}`;
  return MARKDOWN_PLUGIN.test(textOf(graph, site.config)) ? `${site.config} adds a Markdown plugin` : undefined;
}

/** Whether a link stands between `<!--name-->` and `<!--/name-->`, and the site's config has that name too. */
export function isMarkedForPlugin(graph: Graph, site: Site, file: string, link: Link): boolean {
  const name = graph.page(file).marked?.find((span) => contains(span, link))?.name;
  return name !== undefined && hasWord(textOf(graph, site.config), name);
}
