import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { printable } from '../base/words.ts';
import type { Invocation } from '../cli/invocation.ts';
import { print } from '../cli/terminal.ts';
import { inWorkspace } from '../cli/workspace.ts';
import { readRootConfig } from '../config/disk.ts';
import { CONFIG_FILE } from '../config/load.ts';
import type { Config } from '../config/schema.ts';
import { Files } from '../edit/files.ts';
import type { Files as TreeFiles } from '../formats/data/read.ts';
import type { Commit } from '../git/repository.ts';
import { readOne } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import { lintScope } from '../lint/lint.ts';
import type { FileProblem } from '../lint/problem.ts';
import { describeCause, sharedCauses } from '../lint/shared-causes.ts';
import { proposeSettings } from '../setup/fit-config.ts';
import { installedFrom } from '../setup/installed-from.ts';
import { declaredRules } from '../setup/messages/declared.ts';
import { describeFit } from '../setup/messages/describe.ts';
import { fitMessages } from '../setup/messages/fit.ts';
import { recentCommits, refusesMany, trialSummary, tryRules } from '../setup/messages/trial.ts';
import { chooseSource } from '../setup/source.ts';
import { githubWorkflow, gitlabWorkflow, type Workflow } from '../setup/workflows.ts';

const SCHEMA = 'node_modules/@litdoc/cli/litdoc.schema.json';

function fittedConfig(
  graph: Graph,
  problems: FileProblem[],
  files: Files,
  tree: TreeFiles,
  commits: readonly Commit[],
): Workflow {
  const proposals = proposeSettings({ graph, problems, isVault: files.exists('.obsidian') });
  const declared = declaredRules(tree);
  const fit = fitMessages(commits, declared?.settings ?? {});
  const config = Object.assign(
    files.exists(SCHEMA) ? { $schema: `./${SCHEMA}` } : {},
    ...proposals.map(([settings]) => settings),
    fit.settings,
  );
  if (fit.settings.rules)
    config.rules = Object.assign({}, ...proposals.map(([{ rules }]) => rules), fit.settings.rules);
  const notes = [
    ...proposals.map(([settings, why]) => `"${Object.keys(settings).join()}", because ${why}.`),
    ...(proposals.length === 0 ? ['The pages need no settings.'] : []),
    ...describeFit(commits, fit, declared),
  ];
  return {
    path: CONFIG_FILE,
    text: `${JSON.stringify(config, null, 2)}\n`,
    notes: notes.map((note) => `  ${printable(note)}`),
  };
}

/** A config is never overwritten, so where it does not fit, the better settings are only shown. */
function adviceOn(config: Config, commits: readonly Commit[]): string {
  const trial = tryRules(commits, config);
  if (!refusesMany(trial)) return '';
  const { settings } = fitMessages(commits, { commit: config.commit, rules: config.rules }, 'always');
  const lines = [
    `Its message rules refuse ${trialSummary(trial)}.`,
    `With these settings in it, they would refuse ${tryRules(commits, settings).refused.length}:`,
    ...JSON.stringify(settings, null, 2).split('\n'),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

export function run(call: Invocation): Promise<number> {
  return inWorkspace(call, 'writes', (workspace) => {
    const { root } = workspace;
    const [graph, files, forge] = [workspace.workTree(), new Files(root), call.text('ci')];
    const read = (path: string): string | undefined => readOne(graph.snapshot, path)?.toString();
    const tree = {
      isFile: (path: string) => graph.snapshot.entries.has(path),
      text: (path: string) => read(path) ?? '',
    };
    const [config, commits] = [readRootConfig(root), recentCommits(workspace.repository)];
    const { problems } = lintScope(workspace, { graph, baselines: [], source: 'work tree', tip: 'HEAD' });
    const wanted = config ? [] : [fittedConfig(graph, problems, files, tree, commits)];
    const pipeline = files.exists('.gitlab-ci.yml') ? (read('.gitlab-ci.yml') ?? '') : undefined;
    const hasJob = forge === 'gitlab' && /^[^#\n]*litdoc/m.test(pipeline ?? '');
    if (forge && !hasJob) {
      const source = chooseSource({ asked: call.text('from'), read, installedFrom });
      wanted.push(forge === 'github' ? githubWorkflow(source) : gitlabWorkflow(source, pipeline));
    }
    for (const { path } of wanted) files.checkSafe(path);
    if (config) print(`There is a config already; it is left as it is.\n${adviceOn(config, commits)}`);
    if (hasJob) print('.gitlab-ci.yml runs litdoc already; it is left as it is.\n');
    const written: string[] = [];
    for (const { path, text, notes } of wanted) {
      if (files.exists(path)) {
        print(`${path} exists; it is left as it is.\n`);
        continue;
      }
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text, { flag: 'wx' });
      written.push(path);
      print([`Wrote ${path}.`, ...notes, ''].join('\n'));
    }
    for (const path of workspace.repository?.ignored(written) ?? [])
      print(`Git ignores ${path}, so CI and your teammates will not get it. To commit it: git add -f ${path}\n`);
    // These would hide true errors if the guess is wrong, so they are the user's to add.
    for (const cause of sharedCauses(graph, problems))
      if (config || !cause.setting.generated) print(`${printable(describeCause(cause))}\n`);
    print('Next: "litdoc lint" checks the tree, and "litdoc install" adds the hooks.\n');
    return 0;
  });
}
