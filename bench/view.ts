// `serve` and `build`, timed from outside as a browser would see them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { serverAddresses } from '../src/view/serve/addresses.ts';
import { litdoc, typicalPage } from './contenders.ts';
import { type Contender, env, median, race, run, timed } from './measure.ts';
import { row } from './table.ts';
import { tenCopies } from './trees.ts';

/** A person does not save again while the last save is being shown. */
const BETWEEN_SAVES_MS = 1000;

/** Resolves once the page has come. */
async function startReading(root: string, page: string) {
  const [program, ...args] = litdoc(root, 'serve', page, '--port', '0', '--no-cache').command;
  const server = spawn(program as string, args, { cwd: root, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(server, 'close');
  const url = /http:\S+/.exec(String((await Promise.race([once(server.stdout, 'data'), ended]))[0]))?.[0];
  if (!url) throw new Error('litdoc serve printed no address.');
  const open = async (address: string): Promise<IncomingMessage> => {
    const [response] = await once(get(new URL(address, url), { agent: false }), 'response');
    if (response.statusCode === 200) return response;
    server.kill();
    throw new Error(`${address}: status ${response.statusCode}`);
  };
  const read = async (): Promise<string> => Buffer.concat(await (await open(url)).toArray()).toString();
  await read();
  return { open, read, stop: () => server.kill() && ended };
}

async function timeSaves(root: string, page: string, runs: number): Promise<number[]> {
  const reader = await startReading(root, page);
  const [file, times] = [join(root, page), [] as number[]];
  const text = readFileSync(file, 'utf8');
  for (let save = 0; save < runs; save++) {
    await pause(BETWEEN_SAVES_MS);
    const events = await reader.open(serverAddresses().live?.events as string);
    await timed(times, async () => {
      writeFileSync(file, `${text}\n## Saved${save}x\n\nSome words, and [a link](#saved${save}x).\n`);
      for await (const chunk of events)
        if (chunk.includes('event: change') && (await reader.read()).includes(`Saved${save}x`)) return;
    });
  }
  await reader.stop();
  writeFileSync(file, text);
  return times;
}

function building(root: string): Contender {
  const out = `${root}-built`;
  const prepare = (): void => rmSync(out, { recursive: true, force: true });
  return { ...litdoc(root, 'build', '--out', out, '--no-cache'), worstStatus: 0, prepare };
}

export async function measureView(name: string, root: string, runs: number, atScale: boolean): Promise<void> {
  const page = typicalPage(root) as string;
  const [lints, firsts]: [number[], number[]] = [[], []];
  // They take turns, and the first round only warms the system's caches.
  for (let round = 0; round <= runs; round++) {
    await timed(round ? lints : [], () => run(root, litdoc(root, 'lint', '--no-cache').command, 1));
    await (await timed(round ? firsts : [], () => startReading(root, page))).stop();
  }
  const lint = median(lints);
  row(`${name}: \`serve\`, from its start to the first page`, median(firsts), '`lint --no-cache`', lint, 2);
  row(
    `${name}: \`serve\`, from a save to the new page`,
    median(await timeSaves(root, page, runs)),
    'the same',
    lint,
    1,
  );
  if (!atScale) return;
  const { one, ten } = race({ one: building(root), ten: building(tenCopies(root, `${root}-ten`)) }, 1);
  row(`${name} ×10: \`build\``, ten, 'one copy', one, 11);
}
