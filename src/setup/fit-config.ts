// The smallest config that fits a tree.
import type { Config } from '../config/schema.ts';
import { asciidocTextFolders } from '../graph/asciidoc-in-text.ts';
import type { Graph } from '../graph/graph.ts';
import { judgePages } from '../lint/verdicts.ts';

export interface ConfigClues {
  graph: Graph;
  /** Obsidian's folder is often ignored by git, and so not in the graph. */
  isVault: boolean;
}

/** Some settings, and the reason for them. */
export type Proposal = [settings: Config, why: string];

const NOT_OURS = /^(?:.*?\/)?(?:vendor|third[_-]?party|fixtures|__fixtures__|testdata|testsuite|__snapshots__)\//;

function asciidocInText({ graph }: ConfigClues): Proposal | undefined {
  const folders = asciidocTextFolders(graph);
  if (folders.length === 0) return undefined;
  const formats = Object.fromEntries(folders.map((folder) => [`${folder}/**/*.txt`, 'asciidoc-py' as const]));
  return [{ formats }, 'these .txt files are AsciiDoc'];
}

function foreignFolders({ graph }: ConfigClues): Proposal | undefined {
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

function vault({ graph, isVault }: ConfigClues): Proposal | undefined {
  return isVault && graph.sites.length === 1 ? [{ site: 'obsidian' }, 'this is an Obsidian vault'] : undefined;
}

export function proposeSettings(clues: ConfigClues): Proposal[] {
  return [asciidocInText, foreignFolders, vault].map((propose) => propose(clues)).filter((one) => one !== undefined);
}
