// Asks the language server for completions, and applies them.
import { positionOf } from './lsp.ts';

export function offsetOf(text, { line, character }) {
  const lines = text.split(/(?<=\r\n|\r(?!\n)|\n)/);
  return lines.slice(0, line).join('').length + character;
}

export function show(client, name, text) {
  return client.buffers.has(client.uri(name)) ? client.change(name, text) : client.open(name, text);
}

/** `marked` is the whole buffer, with a `‸` at the cursor. Each item gets `applied`: the buffer after choosing it. */
export async function complete(client, name, marked) {
  const text = marked.replace('‸', '');
  show(client, name, text);
  const params = { textDocument: { uri: client.uri(name) }, position: positionOf(marked, '‸') };
  const list = await client.request('textDocument/completion', params);
  return (list?.items ?? []).map((item) => {
    const [start, end] = [item.textEdit.range.start, item.textEdit.range.end].map((one) => offsetOf(text, one));
    const applied = text.slice(0, start) + item.textEdit.newText + text.slice(end);
    return { ...item, applied, typed: text.slice(start, marked.indexOf('‸')) };
  });
}
