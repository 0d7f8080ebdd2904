import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

function cloneOf(url, files) {
  const repo = new Repo(files);
  repo.ok(`git remote add origin ${url}`);
  return repo;
}
const targets = (repo) => repo.broken();

test('a folder is a wiki only with Home.md beside a sidebar', () => {
  const files = {
    'w/Home.md': '[[Shown|How-to guide]] [[Gone]] [[_TOC_]] [a](how-to-guide)',
    'w/x/How-to-Guide.md': '',
  };
  assert.deepEqual(
    brokenIn({ ...files, 'w/_Sidebar.md': '[[a.png|alt=A]] [a](../a.js) [b](../b.js)', 'w/x/a.png': '', 'a.js': '' }),
    ['Gone', '../b.js'],
  );
  assert.deepEqual(brokenIn({ 'w/_Sidebar.md': '[a](Tea)', 'w/Tea.md': '' }), ['Tea']);
});

test("a GitHub wiki's links are rewritten each in its own style", () => {
  const text = (name, id) => {
    const dashed = name.replace(' ', '-');
    return `[[${name}]] [[See|${dashed}#${id}]] [a](./${dashed}) [a](wiki/${dashed}) [a](${dashed}.md)
[a](https://github.com/acme/shed/wiki/${dashed}#${id}) [a](../issues) [a](_pages) [a](https://github.com/acme/shed/wiki/)\n`;
  };
  const repo = cloneOf('git@github.com:acme/shed.wiki.git', {
    'Home.md': text('Seed Box', 'dry'),
    'Seed-Box.md': '## Dry\n',
  });
  assert.deepEqual(targets(repo), []);
  repo.ok('litdoc mv Seed-Box.md Seed-Bank.md && litdoc rename "Seed-Bank.md#dry" "Keep Dry"');
  assert.equal(repo.read('Home.md'), text('Seed Bank', 'keep-dry'));
  repo.commit();
  repo.ok('git rm -q Seed-Bank.md');
  assert.equal(repo.sh('litdoc lint --staged').status, 1);
});

test('a GitLab wiki has folders', () => {
  const repo = cloneOf('https://git.example.org/acme/shed.wiki.git', {
    'a/b.md': '[x](a/c) [x](./c) [x](../home) [x](/a/c) [[Text|a/c]] [x](./home) [x](/c) [x](old)',
    'a/c.md': '',
    'home.md': '',
    '.gitlab/redirects.yml': '---\nold: home\n',
  });
  assert.deepEqual(targets(repo), ['./home', '/c']);
});

test('the remote tells of Bitbucket, whatever files another forge left', () => {
  const repo = cloneOf('git@bitbucket.org:acme/shed.git', {
    '.gitlab-ci.yml': '',
    'a.md': '# Oil\n# Oil\n# Wax\n[a](#markdown-header-oil_1) [a](#markdown-header-wax) [a](#markdown-header-tar)\n',
  });
  assert.deepEqual(targets(repo), ['#markdown-header-tar']);
  repo.ok('litdoc rename "a.md#markdown-header-wax" "Bees Wax"');
  assert.match(repo.read('a.md'), /\(#markdown-header-bees-wax\)/);
});

test('Foam follows a definition before a name, and a placeholder is no error', () => {
  const files = {
    '.foam/x': '',
    'a.md': '[[b]] [[c#Hot Tea]] [[c#No]] [[later]] [x](gone)\n\n[b]: n/b "B"\n',
    'n/b.md': '',
    'n/c.md': '# Hot Tea',
  };
  assert.deepEqual(brokenIn(files), ['c#No', 'gone']);
  assert.deepEqual(unjudgedIn(files), ['later']);
  const repo = new Repo(files);
  repo.ok('litdoc mv n/b.md n/d.md && litdoc mv n/c.md n/e.md');
  assert.equal(repo.read('a.md'), files['a.md'].replace('n/b', 'n/d').replaceAll('[c#', '[e#'));
});
