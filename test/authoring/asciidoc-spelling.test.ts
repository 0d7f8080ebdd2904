import assert from 'node:assert/strict';
import { test } from 'node:test';
import Asciidoctor from '@asciidoctor/core';
import { parseFragment } from 'parse5';
import { rendersAlike } from '../../src/authoring/asciidoc-spelling.ts';
import { Markup } from '../../src/authoring/markup.ts';
import { graphOf } from '../support/graph.ts';
import { attribute, elements } from '../support/oracle.ts';
import { rounds, seeded } from '../support/random.ts';
import { Repo } from '../support/repo.ts';

const asciidoctor = Asciidoctor();
asciidoctor.LoggerManager.setLogger(asciidoctor.NullLogger.create());

const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('');
const rendered = (line) =>
  [...elements(parseFragment(asciidoctor.convert(line)))].map((element) => [
    element.tagName,
    decodeURIComponent(attribute(element, 'href') ?? ''),
    textOf(element).trim(),
  ]);

const listing = (line, path, title) =>
  new Repo({ 'i.adoc': `= I\n\n// litdoc:files d\n\n* ${line}\n\n// /litdoc\n`, [`d/${path}`]: `= ${title}\n` });

test('a stored list with fewer escapes is neither stale nor rewritten', () => {
  for (const [line, path, title] of [
    ['xref:d/a.adoc[C&#43;+ tips]', 'a.adoc', 'C++ tips'],
    ['xref:d/c++.adoc[image: the basics]', 'c++.adoc', 'image: the basics'],
  ]) {
    const repo = listing(line, path, title);
    assert.deepEqual(repo.json('litdoc lint').problems, []);
    repo.ok('litdoc sync; git diff --exit-code HEAD');
  }
});

test('a stored list that renders wrongly, or has an old title, is stale', () => {
  for (const [line, path, title] of [
    ['xref:d/a.adoc[me@example.com]', 'a.adoc', 'me@example.com'],
    ["xref:d/it's.adoc[A]", "it's.adoc", 'A'],
    ['xref:d/a.adoc[A + B]', 'a.adoc', 'A + C'],
  ]) {
    const { problems } = listing(line, path, title).json('litdoc lint');
    assert.ok(
      problems.some(({ rule }) => rule === 'stale-region'),
      line,
    );
  }
});

test('a semicolon after an escape starts no list of terms', () => {
  const markup = new Markup(graphOf({ 'i.adoc': '', 'a.adoc': '' }), 'i.adoc');
  for (const title of ['a;; b', 'C++; more', 'x=; y'])
    assert.deepEqual(rendered(markup.item(markup.link(title, { path: 'a.adoc' }))).at(-1), ['a', 'a.html', title]);
});

test('lines that count as alike are rendered alike', () => {
  const signs = ['a', 'b c', ' ', '+', '_', '\\', ';', '$', '@', 'x.org', '(', ')', ':', 'image:', 'https://', '.'];
  let alike = 0;
  for (let seed = 0; seed < rounds(300); seed++) {
    const { pick, times } = seeded(seed);
    const links = times(2, (i) => ({
      path: `${pick(['', 'd/'])}p${times(3, () => pick(['a', 'a', 'b', '+', '_', '$', '&', ';', '@', '~', ':'])).join('')}${i}.adoc`,
      title: `${times(5, () => pick(signs)).join('')}`.replace(/ +/g, ' ').trim() || 'a',
    }));
    const markup = new Markup(
      graphOf(Object.fromEntries([['i.adoc', ''], ...links.map(({ path }) => [path, ''])])),
      'i.adoc',
    );
    const generated = markup.item(links.map(({ path, title }) => markup.link(title, { path })).join(' | '));
    const stored = markup.item(links.map(({ path, title }) => `xref:${path}[${title}]`).join(' | '));
    if (stored === generated || !rendersAlike(stored, generated)) continue;
    alike++;
    assert.deepEqual(rendered(stored), rendered(generated), `${stored}\n${generated}`);
  }
  assert.ok(alike > 50);
});
