import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parse } from 'parse5';
import { Names } from '../../src/view/build/names.ts';
import { Output } from '../../src/view/build/output.ts';
import { harmlessSvg } from '../../src/view/build/svg.ts';
import { graphOf } from '../support/graph.ts';
import { attribute, elements } from '../support/oracle.ts';
import { Repo } from '../support/repo.ts';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="5 5 30 20">';

/** Every file that a browser can reach from the first page, with its text. Fails at one that is not there. */
function crawl(folder) {
  const reached = new Map([[path.join(folder, 'index.html'), '']]);
  for (const file of reached.keys()) {
    reached.set(file, fs.readFileSync(file, 'utf8'));
    for (const element of file.endsWith('.html') ? elements(parse(reached.get(file))) : []) {
      const address = attribute(element, 'href') ?? attribute(element, 'src');
      if (address === undefined || address.startsWith('data:')) continue;
      const target = fileURLToPath(new URL(address, pathToFileURL(file)));
      assert.ok(target.startsWith(`${folder}/`), address);
      if (!reached.has(target)) reached.set(target, '');
    }
  }
  return reached;
}

test('names that collide or are odd each get a page, and every link leads somewhere', () => {
  const colliding = ['index', 'index.html', 'a.md', 'A.md', 'a.md.html', 'b.md', 'b.md.html/c.md', 'D/x.md', 'd/x.md'];
  const odd = ['#1.md', '50%25.md', 'why?.md', 'a b.md', 'é.md', 'e\u0301.md', '中.md', 'c:d.md', 'x'.repeat(255)];
  const names = [...colliding, ...odd, '_litdoc/assets/view.js', '.nojekyll'];
  const repo = new Repo(Object.fromEntries(names.map((name, i) => [name, `Word${i}x\n`])));
  repo.ok('ln -s a.md alias.md; ln -s ../nowhere gone; git init -q sub; git -C sub commit -q --allow-empty -m Start');
  repo.write({ 'links.md': '[a](alias.md) [b](gone) [c](sub/x.md) [d](d) [e](why%3F.md) ![f](none.png)\n' });
  assert.match(repo.ok('litdoc build --out ../site'), /^Wrote \d+ pages, starting at \.\.\/site\/index\.html\.$/m);
  const pages = [...crawl(path.join(repo.dir, '../site'))].filter(([file]) => file.endsWith('.html'));
  for (const [i, name] of names.entries())
    assert.ok(
      pages.some(([, text]) => text.replaceAll('</span>', '').includes(`Word${i}x`)),
      name,
    );
  assert.equal(repo.ok('find ../site | tr A-Z a-z | sort | uniq -d'), '');
});

test('no name of a crafted commit leaves the folder, or steers git or the next build', () => {
  const names = new Names(['..', '../..', '.git', '.litdoc-build'], ['../../x', '.git/config', 'con.md']);
  assert.deepEqual(
    ['../../x', '.git/config', '.litdoc-build', 'con.md'].map((name) => names.page(name)),
    ['._/._/x.html', '_.git/config.html', '_.litdoc-build/index.html', '_con.md.html'],
  );
  assert.deepEqual(
    ['a.html', '.htaccess', 'a.php', 'a.PNG'].map((name) => names.copy(name, () => true)),
    ['a_html.txt', '_htaccess.txt', 'a_php.txt', 'a.PNG'],
  );
});

test('an SVG file is kept only if it is a plain drawing', () => {
  const plain = Buffer.from(`<?xml version="1.0"?>\n${SVG}<path id="p" d="M0 0"/><use href="#p"/></svg>`);
  assert.equal(harmlessSvg(plain), plain);
  for (const inner of [
    '<script>alert(1)</script>',
    '<g\nonload = "alert(1)"/>',
    '<a href="javascript:alert(1)"/>',
    '<use href="data:image/svg+xml,alert(1)"/>',
    '<h:script xmlns:h="http://www.w3.org/1999/xhtml">alert(1)</h:script>',
    '<set attributeName="href" to="javascript:alert(1)"/>',
  ]) {
    for (const encoding of ['utf8', 'utf16le']) {
      const bytes = Buffer.from(`${encoding === 'utf8' ? '' : '\ufeff'}${SVG}${inner}</svg>`, encoding);
      const image = `<image width="100%" height="100%" href="data:image/svg+xml;base64,${bytes.toString('base64')}"/>`;
      assert.equal(String(harmlessSvg(bytes)), `${SVG.replace('5 5', '0 0')}${image}</svg>\n`);
    }
  }
});

test('no script of the tree is published alive', () => {
  const script = '<script>alert(1)</script>';
  const repo = new Repo({ 'a.md': '![s](s.svg) [h](h.html) [x](x.xml)\n', 's.svg': `${SVG}${script}</svg>` });
  repo.write({ 'h.html': script, 'x.xml': script }).ok('litdoc build --out ../site');
  assert.match(repo.read('../site/s.svg'), /<image /);
  assert.equal(repo.sh('grep -rlF "<script>alert" ../site --exclude="*.txt"').stdout, '');
});

test('what a git filter encrypts is not published, from the work tree or a revision', () => {
  const repo = new Repo({
    '.gitattributes': 'secret* filter=crypt\n',
    'a.md': '[s](secret.md#secretwor) ![s](secret.png)\n',
  });
  repo.ok('git config filter.crypt.clean "tr a-z n-za-m"; git config filter.crypt.smudge "tr a-z n-za-m"');
  repo.commit({ 'secret.md': '# Secretword\n\n[Secretword](a.md)\n', 'secret.png': 'Secretword' });
  repo.write({ 'i.adoc': 'include::secret.md[]\n' }).commit().sh('litdoc lint');
  for (const flags of ['', '--rev HEAD']) {
    repo.fails(`litdoc build --out ../site ${flags}`, 0, /not published.*secret\.md, secret\.png/);
    assert.equal(repo.sh('grep -rli secretword ../site').stdout, '');
    crawl(path.join(repo.dir, '../site'));
  }
});

test('a folder that no build made is refused', () => {
  const repo = new Repo({ 'a.md': '# A\n', 'docs/index.html': 'Mine', 'fake/.litdoc-build': 'a.md\n' });
  repo.refuses('litdoc build --out docs', /docs is not empty, and no litdoc build made it/);
  repo.refuses('litdoc build --out fake', /no litdoc build made it/);
  repo.refuses('litdoc build --out a.md', /a\.md is a file/);
  repo.refuses('litdoc build --out .', /holds the files to be read/);
  repo.refuses('litdoc build --out .git/site', /among git's own files/);
  repo.refuses('litdoc build --out site --rev nope', /unknown revision "nope"/);
  repo.refuses('litdoc build', /--out site/);
});

test('a second build replaces only its own files, and does not read them', () => {
  const repo = new Repo({ 'a.md': 'Firstword\n', 'old/b.md': '# B\n', 'kept/c.md': '# C\n' });
  repo.ok('mkdir site && litdoc build --out site');
  const first = repo.files('site');
  repo.ok('litdoc build --out other && litdoc build --out site');
  assert.deepEqual(repo.files('site'), first);
  repo.write({ 'site/CNAME': 'Mine', 'site/kept/notes': 'Mine', 'a.md': 'Secondword\n' });
  repo.ok('rm -r old kept && litdoc build --out site');
  assert.match(repo.read('site/a.md.html'), /Secondword/);
  assert.equal(repo.ok('cd site; find CNAME kept; test ! -e old'), 'CNAME\nkept\nkept/notes\n');
  repo.write({ 'site/new.md.html': 'Mine', 'new.md': '# New\n' });
  repo.refuses('litdoc build --out site', /new\.md\.html is in the way/);
  repo.ok('litdoc build --out site --rev HEAD');
  assert.match(repo.read('site/a.md.html'), /Firstword/);
});

test('a build that fails leaves the folder as it was', () => {
  const repo = new Repo({ 'a.md': '# A\n' });
  const failing = 'trap "" XFSZ; ulimit -f 100; litdoc build --out deep/site';
  repo.refuses(failing, /EFBIG/);
  repo.ok('litdoc build --out deep/site');
  repo.write({ 'a.md': '# Another\n' }).refuses(failing, /EFBIG/);
});

test('neither a marker nor a symlink leads a build out of its folder', () => {
  const repo = new Repo({ 'mine/x': 'Mine' });
  const build = (name) => {
    const output = new Output(`${repo.dir}/site`);
    output.write(name, 'Built');
    output.commit();
  };
  build('a');
  repo.ok(`ln -s ../mine site/link; printf '%s\\n' ../mine/x link/x "$PWD/mine/x" >> site/.litdoc-build`);
  build('a/b');
  build('a');
  assert.throws(() => build('link/x'), /link is in the way/);
  assert.deepEqual([repo.read('mine/x'), repo.read('site/a')], ['Mine', 'Built']);
});

test('a sweep forgets the sources that were idle, and they are read again when needed', () => {
  const graph = graphOf({ 'a.md': '# A\n', 'b.md': '# B\n' });
  const [a, b] = [graph.source('a.md'), graph.source('b.md')];
  graph.dropIdleSources();
  assert.equal(graph.source('a.md'), a);
  graph.dropIdleSources();
  assert.equal(graph.source('a.md'), a);
  assert.notEqual(graph.source('b.md'), b);
  assert.deepEqual(graph.source('b.md'), b);
});
