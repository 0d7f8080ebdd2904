// Runs a test's script. Starting node costs more than most commands do, so a plain `litdoc …` runs in a thread of this
// process, and only the rest in bash. With PROCESSES=1, all of it runs in bash.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

interface Run {
  status: number | null;
  stdout: string;
  stderr: string;
}

const TIMEOUT_MS = 120_000;
const QUOTED = /'[^']*'|"[^"$`\\]*"/g;
/** In what is not quoted: all by which one command of a script could bear on the next, other than through files. */
const NEEDS_ONE_SHELL =
  /[$`"'\\(){}!]|(?<![\w./])#|<<|\|\||(?<![&>])&(?!&)|(?:&&|\|)\s*\n|(?:^|[;&\n])\s*(?:\w+=|\.\s)|\b(?:cd|pushd|export|unset|set|shopt|source|exec|exit|trap|umask|ulimit|if|for|while|until|case)\b/;
/** These end by themselves, and use no terminal, network or standard input. */
const PLAIN_COMMAND =
  /^\s*litdoc +(?!.*(?:--help|--external|--push|\/dev\/| -h?(?: |$)))(?:lint|mv|fix|sync|undo|rename|refs|sites|index|init|install|uninstall|check-msg)(?: [\p{L}\p{N} _.,:=@%+^#/-]*)?$/u;

const mask = (script: string): string => script.replace(QUOTED, (quoted) => '_'.repeat(quoted.length));

function inBash(script: string, options): Run {
  const settings = { ...options, encoding: 'utf8', maxBuffer: 1 << 28, timeout: TIMEOUT_MS };
  const { status, stdout, stderr } = spawnSync('bash', ['-eo', 'pipefail', '-c', script], settings);
  return { status, stdout, stderr };
}

function startThread(env) {
  const { port1, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, done, project: fileURLToPath(new URL('../..', import.meta.url)) };
  const file = new URL('command-worker.cjs', import.meta.url);
  // As deep as a process's own stack.
  const resourceLimits = { stackSizeMb: 1.15 };
  new Worker(file, { workerData, transferList: [port2], env, execArgv: [], resourceLimits }).unref();
  return { port: port1, done };
}

let thread: ReturnType<typeof startThread> | undefined;

function inThread(command: string, { cwd, env }): Run {
  const words = command.match(/(?:'[^']*'|"[^"]*"|\S)+/g).slice(1);
  const args = words.map((word) => word.replace(QUOTED, (quoted) => quoted.slice(1, -1)));
  thread ??= startThread(env);
  const before = process.cwd();
  process.chdir(cwd);
  try {
    Atomics.store(thread.done, 0, 0);
    thread.port.postMessage(args);
    if (Atomics.wait(thread.done, 0, 0, TIMEOUT_MS) !== 'timed-out') return receiveMessageOnPort(thread.port).message;
    thread = undefined;
    throw new Error(`${command} did not end`);
  } finally {
    process.chdir(before);
  }
}

/** The script's commands, each with the sign that follows it. None if it cannot be taken apart. */
function commandsOf(script: string) {
  const masked = mask(script);
  if (NEEDS_ONE_SHELL.test(masked)) return [];
  return [...masked.matchAll(/(.*?)(&&|;|\n|$)/gs)]
    .filter(([, text]) => text.trim())
    .map(({ 1: text, 2: sign, index }) => ({
      text: script.slice(index, index + text.length),
      isPlain: PLAIN_COMMAND.test(text),
      sign,
    }));
}

/** As `bash -eo pipefail` would. The thread keeps its first environment, so `mayShare` is for the usual one only. */
export function runScript(script: string, options: { cwd: string; env; input? }, mayShare: boolean): Run {
  const commands = mayShare && options.input === undefined && !process.env.PROCESSES ? commandsOf(script) : [];
  if (!commands.some(({ isPlain }) => isPlain)) return inBash(script, options);
  const whole: Run = { status: 0, stdout: '', stderr: '' };
  let isSkipping = false;
  for (const { text, isPlain, sign } of commands) {
    if (!isSkipping) {
      const { status, stdout, stderr } = (isPlain ? inThread : inBash)(text, options);
      Object.assign(whole, { status, stdout: whole.stdout + stdout, stderr: whole.stderr + stderr });
      // A failure before `&&` ends only its own chain.
      if (status !== 0 && sign !== '&&') break;
    }
    isSkipping = whole.status !== 0 && sign === '&&';
  }
  return whole;
}
