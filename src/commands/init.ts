import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Invocation } from '../cli/invocation.ts';
import { print } from '../cli/terminal.ts';
import { inWorkspace } from '../cli/workspace.ts';
import { readRootConfig } from '../config/disk.ts';
import { CONFIG_FILE } from '../config/load.ts';
import { Files } from '../edit/files.ts';
import { NativeRepository } from '../git/native.ts';
import { readOne } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import { proposeSettings } from '../setup/fit-config.ts';
import { installedFrom } from '../setup/installed-from.ts';
import { chooseSource } from '../setup/source.ts';
import { githubWorkflow, gitlabWorkflow, type Workflow } from '../setup/workflows.ts';

const SCHEMA = 'node_modules/@litdoc/cli/litdoc.schema.json';
const RECENT_COMMITS = 100;

function fittedConfig({ repository }: Workspace, graph: Graph, files: Files): Workflow {
  const commits =
    repository instanceof NativeRepository ? repository.log([`--max-count=${RECENT_COMMITS}`]) : undefined;
  const headers = commits?.map(({ message }) => message.split('\n', 1)[0] as string) ?? [];
  const proposals = proposeSettings({ graph, headers, isVault: files.exists('.obsidian') });
  const config = Object.assign(
    files.exists(SCHEMA) ? { $schema: `./${SCHEMA}` } : {},
    ...proposals.map(([settings]) => settings),
  );
  const notes = proposals.map(([settings, why]) => `  "${Object.keys(settings).join()}", because ${why}.`);
  return {
    path: CONFIG_FILE,
    text: `${JSON.stringify(config, null, 2)}\n`,
    notes: notes.length > 0 ? notes : ['  The defaults fit this tree.'],
  };
}

export function run(call: Invocation): Promise<number> {
  return inWorkspace(call, 'writes', (workspace) => {
    const { root } = workspace;
    const [graph, files, forge] = [workspace.workTree(), new Files(root), call.text('ci')];
    const hasConfig = readRootConfig(root) !== undefined;
    const wanted = hasConfig ? [] : [fittedConfig(workspace, graph, files)];
    const read = (path: string): string | undefined => readOne(graph.snapshot, path)?.toString();
    const pipeline = files.exists('.gitlab-ci.yml') ? (read('.gitlab-ci.yml') ?? '') : undefined;
    const hasJob = forge === 'gitlab' && /^[^#\n]*litdoc/m.test(pipeline ?? '');
    if (forge && !hasJob) {
      const source = chooseSource({ asked: call.text('from'), read, installedFrom });
      wanted.push(forge === 'github' ? githubWorkflow(source) : gitlabWorkflow(source, pipeline));
    }
    for (const { path } of wanted) files.checkSafe(path);
    if (hasConfig) print('There is a config already; it is left as it is.\n');
    if (hasJob) print('.gitlab-ci.yml runs litdoc already; it is left as it is.\n');
    for (const { path, text, notes } of wanted) {
      if (files.exists(path)) {
        print(`${path} exists; it is left as it is.\n`);
        continue;
      }
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text, { flag: 'wx' });
      print([`Wrote ${path}.`, ...notes, ''].join('\n'));
    }
    print('Next: "litdoc lint" checks the tree, and "litdoc install" adds the hooks.\n');
    return 0;
  });
}
