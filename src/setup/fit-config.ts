// The smallest config that fits a tree.
import { groupBy } from '../base/collections.ts';
import { extensionOf, folderOf } from '../base/paths.ts';
import type { Config } from '../config/schema.ts';
import type { Graph } from '../graph/graph.ts';
import { judgePages } from '../lint/verdicts.ts';

export interface Clues {
  graph: Graph;
  /** Obsidian's folder is often ignored by git, and so not in the graph. */
  isVault: boolean;
}

/** Some settings, and the reason for them. */
export type Proposal = [settings: Config, why: string];

const MAJORITY = 0.6;
const ASCIIDOC_TITLE = /^\S.*\r?\n={4,}[ \t]*$|^=+ \w/m;
const ASCIIDOC_MARKUP = /\b(?:link|image|xref|include):\S+\[|^:\w+: |^\[\[\w|^\[source|^\/\/|^~{4,}\s*$/m;
const NOT_OURS = /^(?:.*?\/)?(?:vendor|third[_-]?party|fixtures|__fixtures__|testdata|testsuite|__snapshots__)\//;

function asciidocInText({ graph }: Clues): Proposal | undefined {
  const texts = [...graph.snapshot.entries.keys()].filter((path) => extensionOf(path) === '.txt' && folderOf(path));
  const marked = new Set<string>();
  graph.eachText(texts, (path, { text: { chars } }) => {
    if (ASCIIDOC_TITLE.test(chars) && ASCIIDOC_MARKUP.test(chars)) marked.add(path);
  });
  const folders = [...groupBy(texts, (path) => path.slice(0, path.indexOf('/')))]
    .filter(([, paths]) => paths.filter((path) => marked.has(path)).length / paths.length > MAJORITY)
    .map(([folder]) => folder);
  if (folders.length === 0) return undefined;
  const formats = Object.fromEntries(folders.map((folder) => [`${folder}/**/*.txt`, 'asciidoc-py' as const]));
  return [{ formats }, 'these .txt files are AsciiDoc'];
}

function foreignFolders({ graph }: Clues): Proposal | undefined {
  const verdicts = judgePages(
    graph,
    graph.pages().filter((path) => NOT_OURS.test(path)),
  );
  const faulty = [...verdicts].filter(([, { problems }]) => problems.length > 0);
  const exclude = [...new Set(faulty.map(([path]) => `${NOT_OURS.exec(path)?.[0]}**`))];
  return exclude.length > 0
    ? [{ exclude }, 'test data and copied code have broken links that are not yours to mend']
    : undefined;
}

function vault({ graph, isVault }: Clues): Proposal | undefined {
  return isVault && graph.sites.length === 1 ? [{ site: 'obsidian' }, 'this is an Obsidian vault'] : undefined;
}

export function proposeSettings(clues: Clues): Proposal[] {
  return [asciidocInText, foreignFolders, vault].map((propose) => propose(clues)).filter((one) => one !== undefined);
}
