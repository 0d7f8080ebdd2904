import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn } from '../support/graph.ts';

test("Hugo's mounts may supply pages, in whichever way they are written", () => {
  const brokenWith = (settings) => brokenIn({ ...settings, 'content/a.md': '[x]({{< ref "b.md" >}})\n' });
  assert.deepEqual(brokenWith({ 'hugo.toml': '' }), ['b.md']);
  for (const settings of [
    { 'hugo.toml': '[[module.mounts]]\nsource = "../docs"\ntarget = "content"\n' },
    { 'hugo.toml': '[module]\n  [[module.imports]]\n    [[module.imports.mounts]]\n    target = "content"\n' },
    { 'hugo.json': '{\n  "module": {\n    "mounts": [{ "source": "made", "target": "content" }]\n  }\n}\n' },
    { 'hugo.yaml': 'module:\n  mounts:\n    - target: content\n' },
  ]) {
    assert.deepEqual(brokenWith(settings), [], JSON.stringify(settings));
  }
});
