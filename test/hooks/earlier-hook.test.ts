// Whatever hook was there, it sees and decides the same after `install`.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rounds, seeded } from '../support/random.ts';
import { Repo } from '../support/repo.ts';

// Each notes its name, arguments, folder, input and a neighbour's text, then ends as $VERDICT says.
const NOTE = `{ basename "$0"; printf '[%s]' "$@"; pwd; cat; cat "$(dirname "$0")/neighbour"; echo "$refs$node"; } >>"$SEEN"`;
const BODY = `${NOTE}\nexit $VERDICT\n`;
const NODE = `const [, self, ...args] = process.argv, text = (file) => fs.readFileSync(file, 'utf8');
  const seen = [path.basename(self), args, process.cwd(), text(0), text(path.join(self, '../neighbour'))];
  fs.appendFileSync(process.env.SEEN, JSON.stringify(seen));
  process.exit(+process.env.VERDICT);`;
const COMMON_JS = `const fs = require('fs'), path = require('path');\n${NODE}`;

/** `link` makes the hook a symlink to its script, which is then at that path from the hooks folder. */
const KINDS = {
  sh: { script: `#!/bin/sh\n${BODY}` },
  'no shebang': { script: BODY },
  'sh -e': { script: `#! /bin/sh -e\n${NOTE}\n(exit $VERDICT)\ntrue\n` },
  'and-list': { script: `#!/bin/sh\n${NOTE}\n(exit $VERDICT) && true` },
  'cd and trap': { script: `#!/bin/sh\n${NOTE}\ncd /\ntrap 'exit $VERDICT' EXIT\n` },
  exec: { script: `#!/bin/sh\n${NOTE}\nexec sh -c "exit $VERDICT"\n` },
  'main guard': { script: `#!/bin/bash\nmain() { ${BODY}}\nif [[ \${BASH_SOURCE[0]} == "$0" ]]; then main "$@"; fi\n` },
  'return guard': { script: `#!/usr/bin/env bash\n(return 0 2>/dev/null) && exit\n${BODY}` },
  'env -S': { script: `#!/usr/bin/env -S bash -e\n${NOTE}\n(exit $VERDICT)\ntrue\n` },
  'restarts in bash': { script: `#!/bin/sh\n[ -n "$BASH" ] || exec bash "$0" "$@"\n${BODY}` },
  'restarted by a helper': {
    script: `#!/bin/sh\n. "$(dirname "$0")/again"\n${NOTE}\n(exit $VERDICT)\ntrue\n`,
    beside: { again: '[ -n "$AGAIN" ] || AGAIN=1 exec sh -e "$0" "$@"' },
  },
  'reads itself': { script: `#!/bin/sh\ntail -n 1 "$0" >>"$SEEN"\n${BODY}payload\n` },
  'folder of parts': {
    script: `#!/bin/bash\npart=$(find "$0.d" -type f)\n. "$part"\n`,
    beside: { '@.d/one': BODY },
  },
  'symlink that finds its target': {
    link: '../tools/@',
    script: `#!/bin/bash\nreadlink -f "$0" >>"$SEEN"\n[[ $BASH_SOURCE == "$0" ]] || exit 0\n${BODY}`,
  },
  'symlink to a dispatcher': {
    link: 'dispatch',
    script: `#!/bin/sh\n. "$(find "$0.d" -type f)"\n`,
    beside: { '@.d/one': BODY },
  },
  'writes beside itself': { link: 'writer', script: `#!/bin/sh\necho x >>"$(dirname "$0")/notes"\n${BODY}` },
  node: { script: `#!/usr/bin/env node\n${COMMON_JS}` },
  'node module': {
    script: `#!/usr/bin/env node\nimport fs from 'fs'; import path from 'path';\n${NODE}`,
    beside: { '../package.json': '{"type":"module"}' },
  },
  'interpreter under /shims': { script: `#!@SHIMS/node\n${COMMON_JS}` },
  'sh that hands over to node': { script: `#!/bin/sh\n':' //; exec node "$0" "$@"\n${COMMON_JS}` },
};

/** Each is made so that it can be repeated, with the same commit as its outcome. */
const ACTIONS = {
  'pre-commit': 'git commit -q --allow-empty -m Fine',
  'commit-msg': 'git commit -q --allow-empty -m Fine',
  'pre-merge-commit': 'git merge -q --no-ff --no-edit side',
  'pre-push': 'git push -q --dry-run "../the remote" main side',
};

const names = Object.keys(KINDS);
for (let seed = 0; seed < rounds(names.length); seed++) {
  const { pick } = seeded(seed);
  const kind = names[seed % names.length];
  const [hook, folder] = [pick(Object.keys(ACTIONS)), pick(['.git/hooks', 'my hooks'])];
  test(`seed ${seed}: ${kind}, as ${folder}/${hook}`, () => {
    const { script, link = '@', beside = {} } = KINDS[kind];
    const repo = new Repo({ 'a.md': '# A\n' });
    Object.assign(repo.env, { SEEN: `${repo.dir}/../seen`, refs: 'its own ', node: 'variables' });
    repo.ok(`git init -q --bare "../the remote"; git branch side $(git commit-tree -p HEAD -m Side HEAD^{tree})
      mkdir ../shims; ln -s "$(command -v node)" ../shims; git config core.hooksPath "${folder}"; git tag start`);
    const files = { ...beside, [link]: script.replace('@SHIMS', `${repo.dir}/../shims`), neighbour: 'next door\n' };
    for (const [name, text] of Object.entries(files)) repo.write({ [`${folder}/${name.replace('@', hook)}`]: text });
    repo.ok(`cd "${folder}"; [ -e ${hook} ] || ln -s ${link.replace('@', hook)} ${hook}; chmod +x ${hook}`);
    const observe = (verdict: number): string =>
      repo.ok(`status=0; VERDICT=${verdict} ${ACTIONS[hook]} >/dev/null || status=$?; echo "git: $status"
        VERDICT=${verdict} LITDOC=0 "${folder}/${hook}" 'a b' '' <<<input || echo "hook: $?"
        cat ../seen; rm ../seen; git reset -q --hard start; ls -A . "${folder}/.." | grep litdoc-hooks || :
        cat "${folder}/notes" 2>/dev/null && rm "${folder}/notes" || :`);
    const refusal = pick([1, 2, 42]);
    const [before, filesBefore] = [[observe(0), observe(refusal)], repo.files(folder)];
    assert.match(before[0], /^git: 0\n[\s\S]*next door/);
    assert.match(before[1], new RegExp(`^git: 1\nhook: ${refusal}\n`));
    repo.ok('litdoc install --pre-push');
    assert.deepEqual([observe(0), observe(refusal)], before);
    repo.ok('litdoc uninstall');
    assert.deepEqual(repo.files(folder), filesBefore);
  });
}

test('hooks that are symlinks to another hook keep their own names and jobs', () => {
  const repo = new Repo().write({ '.git/hooks/pre-commit': '#!/bin/sh\nbasename "$0" >>../seen\n' });
  repo.ok(`cd .git/hooks; chmod +x pre-commit; ln -s pre-commit commit-msg; ln -s pre-commit post-commit; cd ../..
    litdoc install; litdoc install; git commit -q --allow-empty -m Fine`);
  assert.equal(repo.read('../seen'), 'pre-commit\ncommit-msg\npost-commit\n');
  repo.fails('git commit --allow-empty -m "DOK: x"', 1, /unknown-keyword/);
  assert.equal(repo.ok('litdoc uninstall >/dev/null; readlink .git/hooks/commit-msg'), 'pre-commit\n');
});

test('a hook that git passed over stays idle', () => {
  const repo = new Repo().write({ '.git/hooks/pre-commit': '#!/bin/sh\nexit 1\n' });
  repo.ok('litdoc install; git commit -q --allow-empty -m Fine');
});
