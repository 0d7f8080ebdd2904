import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'parse5';
import { attribute, elements } from '../support/oracle.ts';
import { Repo } from '../support/repo.ts';

function single(files) {
  const repo = new Repo(files);
  repo.ok('litdoc build --single --out out');
  const text = repo.read('out/index.html');
  const all = [...elements(parse(text))];
  const values = (name) => all.flatMap((element) => attribute(element, name) ?? []);
  return { text, all, values };
}

test('one file holds the book in reading order, and every link in it works', () => {
  const { text, all, values } = single({
    'README.md': '# Start\n\n## Use\n\n[z](z.md#use) [line](src/a.c#L2) [data](d.json) [folder](src) ![p](p.png)\n',
    'SUMMARY.md': '- [Start](README.md)\n- [Zed](z.md)\n- [Bee](b.adoc)\n',
    'z.md': '# Zed\n\n## Use\n\nNote[^1].\n\n[^1]: Here.\n',
    'b.adoc': '= Bee\n\nxref:README.md[Back]\n',
    'src/a.c': '// # Use\nint a;\n',
    'd.json': '{}\n',
    'p.png': 'picture',
  });
  const order = [...text.matchAll(/class="ld-chapter-path">([^<]*)/g)].map(([, path]) => path);
  assert.deepEqual(order.slice(0, 3), ['README.md', 'z.md', 'b.adoc']);
  assert.deepEqual(order.slice(-3), ['src/a.c', 'd.json', 'src']);
  const ids = values('id');
  assert.equal(new Set(ids).size, ids.length);
  assert.ok(values('href').includes('#p2-use'));
  for (const href of values('href')) assert.ok(ids.includes(decodeURIComponent(href.slice(1))), href);
  assert.deepEqual(values('src'), [`data:image/png;base64,${btoa('picture')}`]);
  assert.ok(!all.some(({ tagName }) => tagName === 'script' || tagName === 'link'));
});

test('fonts and the script for diagrams are inside it', () => {
  const { text, all, values } = single({ 'a.md': '```math\nx^2\n```\n\n```mermaid\ngraph TD\n```\n' });
  assert.match(text, /url\(data:font\/woff2/);
  assert.doesNotMatch(text, /url\(fonts/);
  assert.equal(all.filter(({ tagName }) => tagName === 'script').length, 2);
  assert.match(values('content').join(), /script-src 'sha256-\S+' 'sha256-\S+';/);
});
