// Windows is not at hand, so its paths are tried with path.win32 and a pretended disk.
import assert from 'node:assert/strict';
import { win32 } from 'node:path';
import { test } from 'node:test';
import { pathInTree } from '../../src/base/disk-paths.ts';
import { findProgram } from '../../src/base/programs.ts';
import { leavesWorkTree } from '../../src/edit/files.ts';
import { editorShell } from '../../src/tui/editor.ts';

const LOOSE = '.;;bin;C:bin;\\bin';

test('a program comes from a folder that PATH names in full', () => {
  const find = (folders) => findProgram('git', folders, win32, () => true);
  assert.equal(find(`${LOOSE};"C:\\Program Files\\Git\\cmd"`), 'C:\\Program Files\\Git\\cmd\\git.exe');
  assert.equal(find('\\\\host\\tools'), '\\\\host\\tools\\git.exe');
  assert.equal(find(LOOSE), undefined);
});

test("the editor's shell does not look in the working folder", () => {
  assert.deepEqual(editorShell({ SystemRoot: 'D:\\Win', Path: `${LOOSE};D:\\Win` }, win32), {
    shell: 'D:\\Win\\System32\\cmd.exe',
    env: { SystemRoot: 'D:\\Win', Path: 'D:\\Win', NoDefaultCurrentDirectoryInExePath: '1' },
  });
});

test('a path is found in the tree under each of its names', () => {
  const root = 'C:\\Users\\Long Name\\repo';
  const names = {
    'S:\\': root,
    'S:\\docs': `${root}\\docs`,
    'S:\\GETTIN~1.MD': `${root}\\getting-started.md`,
    'C:\\Users\\LONGNA~1\\repo': root,
  };
  const disk = { path: win32, realName: (path) => names[path], isSymlink: () => false };
  const expected = {
    'c:\\users\\long name\\repo\\docs\\a.md': 'docs/a.md',
    'S:\\': '',
    'S:\\docs\\new\\a.md': 'docs/new/a.md',
    'S:\\GETTIN~1.MD': 'getting-started.md',
    'C:\\Users\\LONGNA~1\\repo\\a.md': 'a.md',
    'C:\\Users\\Long Name\\repo2\\a.md': undefined,
    'D:\\Users\\Long Name\\repo\\a.md': undefined,
    '\\\\host\\share\\a.md': undefined,
  };
  for (const [full, path] of Object.entries(expected)) assert.equal(pathInTree(root, full, disk), path, full);
});

test('nothing is written to another drive, a stream or an alias of .git', () => {
  for (const path of ['D:/a.md', 'a\\..\\..\\b', '.. /a', '.git::$INDEX_ALLOCATION/config', 'GIT~1\\config'])
    assert.equal(leavesWorkTree(path, true), true, path);
  assert.deepEqual([leavesWorkTree('docs/a.md', true), leavesWorkTree('a:b.md', false)], [false, false]);
});
