// A small client that drives the built language server over standard input and output.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { BIN } from './repo.ts';

const PATIENCE_MS = 30_000;

/** Where `needle` starts in a text, in UTF-16 units. A `|` in it marks another place. */
export function positionOf(text, needle) {
  const at = text.indexOf(needle.replace('|', ''));
  assert.ok(at >= 0, `no ${needle} in the text`);
  const lines = text.slice(0, at + Math.max(0, needle.indexOf('|'))).split(/\r\n|\r|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

export class Client {
  /** The last notification of diagnostics, by URI. */
  published = new Map();
  /** What the server showed to the user. */
  messages = [];
  /** The server's requests, as `{ method, params }`. `answers[method](params)` replies to them. */
  requests = [];
  answers = { 'workspace/applyEdit': () => ({ applied: true }) };
  /** The open buffers, by URI. */
  buffers = new Map();
  stderr = '';
  #waiting = new Set();

  /** Starts a server, which ends with the test `t`. `params` are added to those of `initialize`. */
  static async start(t, repo, params = {}, args = ['--stdio']) {
    const client = new Client(t, repo, args);
    const uri = client.uri('');
    const usual = { processId: process.pid, rootUri: uri, workspaceFolders: [{ uri, name: 'repo' }], capabilities: {} };
    client.capabilities = (await client.request('initialize', { ...usual, ...params })).capabilities;
    await client.notify('initialized', {});
    return client;
  }

  constructor(t, repo, args = []) {
    this.repo = repo;
    this.process = spawn(process.execPath, [BIN, 'lsp', ...args], { cwd: repo.dir, env: repo.env });
    this.exited = new Promise((resolve) => this.process.on('close', resolve));
    this.process.stderr.on('data', (chunk) => {
      this.stderr += chunk;
    });
    const { stdout, stdin } = this.process;
    const reader = new StreamMessageReader(stdout);
    // Its timer would keep the test running for ever, if the server is ended in the middle of a message.
    reader.partialMessageTimeout = 0;
    this.connection = createMessageConnection(reader, new StreamMessageWriter(stdin));
    this.connection.onNotification((method, params) => {
      if (method === 'textDocument/publishDiagnostics') this.published.set(params.uri, params);
      if (method === 'window/showMessage') this.messages.push(params.message);
      for (const check of this.#waiting) check();
    });
    this.connection.onRequest((method, params) => {
      this.requests.push({ method, params });
      for (const check of this.#waiting) check();
      return this.answers[method]?.(params) ?? null;
    });
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
    t.after(() => {
      this.process.kill();
      return this.exited;
    });
  }

  /** `name` is a path in the repository, an absolute path, or a URI already. */
  uri(name) {
    return /^[a-z]+:/.test(name) ? name : pathToFileURL(path.resolve(this.repo.dir, name)).href;
  }

  request(method, ...paramsAndToken) {
    return this.connection.sendRequest(method, ...paramsAndToken);
  }

  notify(method, ...params) {
    return this.connection.sendNotification(method, ...params);
  }

  open(name, text = this.repo.read(name)) {
    const uri = this.uri(name);
    this.buffers.set(uri, { text, version: 1 });
    this.published.delete(uri);
    return this.notify('textDocument/didOpen', { textDocument: { uri, languageId: '', version: 1, text } });
  }

  /** `contentChanges` are how the buffer came to hold `text`. */
  change(name, text, contentChanges = [{ text }]) {
    const uri = this.uri(name);
    const version = this.buffers.get(uri).version + 1;
    this.buffers.set(uri, { text, version });
    return this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  close(name) {
    this.buffers.delete(this.uri(name));
    return this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** The parameters of a request at `needle`: see `positionOf`. */
  at(name, needle) {
    const text = this.buffers.get(this.uri(name))?.text ?? this.repo.read(name);
    return { textDocument: { uri: this.uri(name) }, position: positionOf(text, needle) };
  }

  /** Waits until `check` gives a truthy value. It is asked after each message from the server. */
  until(check, what = String(check)) {
    return new Promise((resolve, reject) => {
      const state = () => JSON.stringify([[...this.published.values()], this.messages, this.stderr]);
      const timer = setTimeout(() => reject(new Error(`waited in vain for ${what}: ${state()}`)), PATIENCE_MS).unref();
      const look = () => {
        const value = check();
        if (!value) return;
        clearTimeout(timer);
        this.#waiting.delete(look);
        resolve(value);
      };
      this.#waiting.add(look);
      look();
    });
  }

  /** The diagnostics of the buffer's present version, once `isWanted` accepts them. */
  diagnostics(name, isWanted = () => true) {
    const uri = this.uri(name);
    return this.until(() => {
      const { version, diagnostics } = this.published.get(uri) ?? {};
      const isCurrent = diagnostics && (version === undefined || version === this.buffers.get(uri)?.version);
      return isCurrent && isWanted(diagnostics) && diagnostics;
    }, `the diagnostics of ${name}`);
  }

  /** Waits until the rules of a file's diagnostics are these. */
  rules(name, expected) {
    return this.diagnostics(name, (found) => found.map(({ code }) => code).join() === expected.join());
  }
}
