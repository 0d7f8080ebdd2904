// The language server, timed from outside as an editor would see it.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { litdoc, typicalPage } from './contenders.ts';
import { env, median, run, timed } from './measure.ts';
import { memoryRow, row } from './table.ts';

const EDITS = 1000;
/** A heading, prose and links, so that anchors, clues for sites and problems all change. */
const TYPED = '\n## A new heading\n\nSome words, [a link](../README.md#nothing) and [another](#a-new-heading).\n';

/** Undefined where the system has no /proc. */
function megabytes(pid: number | undefined, field: 'VmRSS' | 'VmHWM'): number | undefined {
  const file = `/proc/${pid}/status`;
  return existsSync(file) ? Number(readFileSync(file, 'utf8').match(`${field}:\\s*(\\d+)`)?.[1]) / 1024 : undefined;
}

/** Resolves at the page's first diagnostics. */
async function startEditing(root: string, page: string) {
  const [program, ...args] = litdoc(root, 'lsp', '--stdio').command;
  const server = spawn(program as string, args, { cwd: root, env, stdio: ['pipe', 'pipe', 'inherit'] });
  const ended = new Promise((resolve) => server.on('close', resolve));
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const [uri, text] = [pathToFileURL(join(root, page)).href, readFileSync(join(root, page), 'utf8')];
  let version = 1;
  const sendAndWait = (method: string, params: object): Promise<void> =>
    new Promise((resolve, reject) => {
      connection.onNotification('window/showMessage', ({ message }) => {
        server.kill();
        reject(new Error(message));
      });
      connection.onNotification('textDocument/publishDiagnostics', (sent) => sent.version === version && resolve());
      void connection.sendNotification(method, params);
    });
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(root).href, capabilities: {} });
  await connection.sendNotification('initialized', {});
  await sendAndWait('textDocument/didOpen', { textDocument: { uri, languageId: 'markdown', version, text } });
  const end = { line: text.length + EDITS, character: 0 };
  return {
    pid: server.pid,
    type: (sign: string): Promise<void> =>
      sendAndWait('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range: { start: end, end }, text: sign }],
      }),
    async stop(): Promise<void> {
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      await ended;
      connection.dispose();
    },
  };
}

export async function measureServer(name: string, root: string, runs: number): Promise<void> {
  const page = typicalPage(root) as string;
  const [lints, firsts, keys, sizes]: [number[], number[], number[], number[]] = [[], [], [], []];
  // They take turns, and the first round only warms the system's caches.
  for (let round = 0; round <= runs; round++) {
    await timed(round ? lints : [], () => run(root, litdoc(root, 'lint', '--no-cache').command, 1));
    await (await timed(round ? firsts : [], () => startEditing(root, page))).stop();
  }
  const editor = await startEditing(root, page);
  for (let edit = 0; edit < EDITS; edit++) {
    await timed(keys, () => editor.type(TYPED[edit % TYPED.length] as string));
    sizes.push(megabytes(editor.pid, 'VmRSS') ?? 0);
  }
  const peak = megabytes(editor.pid, 'VmHWM');
  await editor.stop();
  const lint = median(lints);
  const slow = keys.toSorted((a, b) => a - b)[EDITS * 0.95] as number;
  row(`${name}: \`lsp\`, from its start to the first diagnostics`, median(firsts), '`lint --no-cache`', lint, 1.5);
  row(`${name}: \`lsp\`, a keystroke's diagnostics`, median(keys), 'the same', lint, 0.2);
  row(`${name}: the same, 95th percentile`, slow, 'the same', lint, 0.2);
  if (peak === undefined) return;
  const [early, late] = [median(sizes.slice(200, 400)), median(sizes.slice(-200))];
  memoryRow(`${name}: \`lsp\`, memory at its peak`, peak, 'the limit', 250, 1);
  memoryRow(`${name}: \`lsp\`, memory in edits 801 to 1,000`, late, 'in edits 201 to 400', early, 1.05);
}
