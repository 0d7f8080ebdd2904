import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { PROJECT, Repo } from '../support/repo.ts';

test('the packed tarball lints, installs working hooks and exports the API', () => {
  const repo = new Repo({ 'a.md': '[b](b.md)\n', 'b.md': '' });
  // A copy without `prepare`, which would rebuild dist/ under the other tests.
  repo.ok(
    `mkdir ../copy; cd ../copy; tar -C "${PROJECT}" --exclude=node_modules --exclude=.git --exclude=dist/cache -cf - . | tar -xf -; node bin/litdoc.js --version; ls dist/cache; npm pkg delete scripts.prepare; npm pack --silent`,
  );
  assert.doesNotMatch(repo.ok('tar -tf ../copy/*.tgz'), /dist\/cache|\.cache$/m);
  repo.ok(
    `cd ..; mkdir -p node_modules/@litdoc; tar -xf copy/*.tgz; mv package node_modules/@litdoc/cli; ln -s "${PROJECT}/node_modules" node_modules/@litdoc/cli/`,
  );
  repo.ok('../node_modules/@litdoc/cli/bin/litdoc.js install; git rm -q b.md');
  assert.match(repo.ok('git config litdoc.script'), /@litdoc/);
  repo.fails('git commit -m Drop', 1, /a\.md:1:5/);
  const program = `import { lint, planMove, checkMessage } from '@litdoc/cli';
    console.log((await lint()).summary.errors, (await planMove(['a.md'], 'd/')).moves[0].to, checkMessage('DOK: x').summary.errors);`;
  assert.equal(repo.ok('node --input-type=module', program), '1 d/a.md 1\n');
});

test('the lock file names no registry', () => {
  const { packages } = JSON.parse(readFileSync(`${PROJECT}/package-lock.json`, 'utf8'));
  assert.deepEqual(
    Object.keys(packages).filter((name) => packages[name].resolved),
    [],
  );
});

test('the view needs no development dependency, and no hook loads it', () => {
  const repo = new Repo({ 'a.md': '$x^2$\n\n$$\ny^2\n$$\n\n```c\nreturn 1;\n```\n', 'b.adoc': '= B\n\n*bold*\n' });
  const { dependencies } = JSON.parse(readFileSync(`${PROJECT}/package.json`, 'utf8'));
  repo.ok(`mkdir ../cli; tar -C "${PROJECT}" --exclude=dist/cache -cf - bin dist package.json | tar -C ../cli -xf -`);
  const names = Object.keys(dependencies).join(' ');
  repo.ok(
    `cd ..; for name in ${names}; do mkdir -p node_modules/$(dirname $name); ln -s "${PROJECT}/node_modules/$name" node_modules/$name; done`,
  );
  repo.ok('../cli/bin/litdoc.js build --out ../site');
  assert.match(repo.read('../site/a.md.html'), /class="katex.*ld-hl-keyword/s);
  assert.match(repo.read('../site/b.adoc.html'), /<strong>bold/);
  assert.doesNotMatch(repo.read('../cli/dist/cli.js'), /^\/\/ src\/view\//m);
  repo.ok('rm -r ../cli/dist/view; ../cli/bin/litdoc.js lint --staged');
});
