// What an editor does with the server's edits, written without the server's own code.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Client } from './lsp.ts';
import { Repo } from './repo.ts';

const LITERALS = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };

export const CAPABLE = {
  workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['create', 'rename'] } },
  textDocument: {
    rename: { prepareSupport: true },
    codeAction: { ...LITERALS, dataSupport: true, resolveSupport: { properties: ['edit'] } },
  },
};

export const CLIENTS = { capable: CAPABLE, plain: { textDocument: { codeAction: LITERALS } } };

function edited(text, edits) {
  const starts = [0, ...[...text.matchAll(/\r\n|\r|\n/g)].map((match) => match.index + match[0].length)];
  const offsetOf = ({ line, character }) => (starts[line] ?? text.length) + character;
  return edits.reduceRight(
    (rest, { range, newText }) => rest.slice(0, offsetOf(range.start)) + newText + rest.slice(offsetOf(range.end)),
    text,
  );
}

export function move(from, to) {
  fs.mkdirSync(path.dirname(to), { recursive: true });
  fs.renameSync(from, to);
}

/** Applies a workspace edit and saves. `encodings` are those of open files, by name. */
export async function applyAndSave(client, { changes = {}, documentChanges }, encodings = {}) {
  const plain = Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
  for (const { kind, uri, oldUri, newUri, textDocument, edits } of documentChanges ?? plain) {
    if (kind === 'create') fs.writeFileSync(fileURLToPath(uri), '', { flag: 'wx' });
    else if (kind === 'rename') move(fileURLToPath(oldUri), fileURLToPath(newUri));
    else {
      const [file, buffer] = [fileURLToPath(textDocument.uri), client.buffers.get(textDocument.uri)];
      if (documentChanges) assert.equal(textDocument.version, buffer?.version ?? null);
      const encoding = encodings[path.basename(file)] ?? (fs.readFileSync(file)[0] === 0xff ? 'utf16le' : 'utf8');
      const [, mark, saved] = /^(\uFEFF?)(.*)$/s.exec(fs.readFileSync(file, encoding));
      const text = edited(buffer?.text ?? saved, edits);
      fs.writeFileSync(file, mark + text, encoding);
      if (buffer) await client.change(textDocument.uri, text);
    }
  }
}

/** A repository for the server, and a check that it ends as `command` leaves another just like it. */
export async function twins(t, files, capabilities = CAPABLE, script = 'true') {
  const [repo, other] = [new Repo(files), new Repo(files)];
  for (const one of [repo, other]) one.ok(script);
  const before = repo.files();
  const client = await Client.start(t, repo, { capabilities });
  const isAsAfter = (command) => {
    other.sh(command);
    assert.notDeepEqual(other.files(), before);
    assert.deepEqual(repo.files(), other.files());
  };
  return { repo, client, isAsAfter };
}

const cell = (source) => ({ cell_type: 'markdown', metadata: {}, source });

/** Pages of many kinds, each with a link to `target`. */
export function pagesLinkingTo(target) {
  const line = `Tea 🍵 é: [see](${target}) and [too](${target}).`;
  return {
    'crlf.md': `# One\r\n\r\n${line}\r\n`,
    'bom.md': `\uFEFF${line}`,
    'wide.md': Buffer.from(`\uFEFF${line}\n`, 'utf16le'),
    'a b/é.md': `[see][ref]\n\n[ref]: ../${target}\n`,
    'book.ipynb': JSON.stringify({ cells: [cell(['# "N"\n', line])], metadata: {}, nbformat: 4 }, null, 1),
    'code.js': `// [see](${target})\nconst tea = 1;\n`,
  };
}
