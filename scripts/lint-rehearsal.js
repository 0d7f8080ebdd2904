// Typical runs of lint on a small repository, so that V8 compiles what they need.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const PAGE = `---
title: A page
---
<!-- a comment -->
# The *first* \`title\` — [linked](#second)
- [Second](#second)

Second
------
[label]: other.md#other "A title"
[web]: https://example.com

1. [By label][label], [label], [web], [no such][definition], [[No name]], \\* and a note[^note].
   \`\`\`
   code
   \`\`\`
> ![An image](<image.png>) <a id="here" href="other.md">HTML</a> <https://example.com> https://example.com

| a | b |
| - | - |
| [a folder](../docs/) | \`\`code\`\` |

<div>
</div>

\`\`\`
code
\`\`\`
[^note]: [Missing](othr.md#a), [missing](#secnd), [miscased](#Second), [empty]().
`;

const FILES = {
  'docs/README.md': PAGE,
  'docs/other.md': '# Other\n\nText.\n',
  'docs/image.png': '',
  'src/code.ts': "/**\n * See [the docs](../docs/other.md).\n */\nconst text = 'a'; // A comment.\n",
  'settings.yaml': '# A [comment]\nname: "a"\n',
  '.gitignore': 'out\n',
  // So many pages are read through the cache.
  ...Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`docs/more/${i}.md`, '[Other](../other.md#other)\n'])),
};

/** A file is cached only once it is older than a tick of the disk's clock. */
const SETTLING_MS = 100;

export async function rehearseLint(litdoc) {
  const root = mkdtempSync(join(tmpdir(), 'litdoc-build-'));
  // A build may be started by a hook, whose variables name the user's repository.
  for (const name of Object.keys(process.env)) if (name.startsWith('GIT_')) delete process.env[name];
  Object.assign(process.env, { GIT_CONFIG_NOSYSTEM: '1', HOME: root, XDG_CONFIG_HOME: root });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=litdoc', '-c', 'user.email=litdoc@example.com', ...args], { cwd: root });
  const add = (files) => {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
    git('add', '--all');
  };
  try {
    git('init', '--quiet', '--template=');
    add(FILES);
    git('commit', '--quiet', '--message=Start');
    await setTimeout(SETTLING_MS);
    for (const flags of [[], [], ['--staged']]) await litdoc('lint', '-C', root, ...flags);
    add({ 'docs/other.md': '# Other\n\n[Missing](missing.md)\n' });
    await litdoc('lint', '-C', root, '--staged');
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
