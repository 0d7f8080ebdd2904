// The smallest config that fits a tree.
import { count } from '../base/words.ts';
import type { Config } from '../config/schema.ts';
import { asciidocTextFolders } from '../graph/asciidoc-in-text.ts';
import type { Graph } from '../graph/graph.ts';
import { namedInGitignore } from '../lint/ignored.ts';
import type { FileProblem } from '../lint/problem.ts';
import { publishedReadmes } from '../lint/registry-links.ts';
import { generatedFiles } from '../lint/shared-causes.ts';
import { judgePages } from '../lint/verdicts.ts';

export interface ConfigClues {
  graph: Graph;
  /** Obsidian's folder is often ignored by git, and so not in the graph. */
  isVault: boolean;
  /** What lint finds without a config. */
  problems: readonly FileProblem[];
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

function generatedPages({ graph, problems }: ConfigClues): Proposal | undefined {
  // A file that is ignored only on this machine, or by a pattern, may as well have been forgotten.
  const named = namedInGitignore(
    graph,
    problems.flatMap(({ rule, about }) => (rule === 'ignored-target' && about) || []),
  );
  const { problems: own, setting } = generatedFiles(
    graph,
    problems.filter(({ about = '' }) => named.has(about)),
  );
  return own.length > 0
    ? [setting, `.gitignore names these targets of ${count(own.length, 'link')}, so a build makes them`]
    : undefined;
}

function registry({ graph }: ConfigClues): Proposal | undefined {
  const shown = publishedReadmes(graph).find(({ isUnsure }) => !isUnsure);
  const why = `${shown?.manifest} publishes ${shown?.readme}, whose relative links may be dead on ${shown?.registry}`;
  return shown && [{ rules: { 'registry-link': 'warning' } }, why];
}

export function proposeSettings(clues: ConfigClues): Proposal[] {
  return [asciidocInText, foreignFolders, vault, generatedPages, registry]
    .map((propose) => propose(clues))
    .filter((one) => one !== undefined);
}
