// A running `litdoc serve`, and requests to it that nothing tidies on the way.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { BIN } from './repo.ts';

export async function serve(t, { dir, env }, args = ['--port', '0']) {
  const child = spawn(process.execPath, [BIN, 'serve', ...args], { cwd: dir, env });
  const ended = once(child, 'close');
  t.after(() => child.kill('SIGKILL'));
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  const [first] = await Promise.race([once(child.stdout, 'data'), ended]);
  const url = /http:\S+/.exec(first)?.[0];
  if (!url) throw new Error(`serve ended with ${first}: ${stderr}`);
  const { port } = new URL(url);
  const open = async (path, options = {}) =>
    (await once(request({ host: '127.0.0.1', port, path, agent: false, ...options }).end(), 'response'))[0];
  const get = async (path, options) => {
    const response = await open(path, options);
    const bytes = Buffer.concat(await response.toArray());
    return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() };
  };
  return {
    url,
    port,
    get,
    stderr: () => stderr,
    async stop() {
      child.kill('SIGINT');
      return (await ended)[0];
    },
    /** Does `change`, and reads the page at each event until `isDone`, as a browser would. */
    async follow(path, change, isDone) {
      const events = await open('/_litdoc//events');
      change();
      for await (const chunk of events) if (/^event: change$/m.test(chunk) && isDone(await get(path))) return;
      throw new Error('the stream of events ended');
    },
  };
}
