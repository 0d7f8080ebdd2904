import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Outline } from '../../src/base/outline.ts';
import { SITE_NAMES } from '../../src/config/schema.ts';
import { scanMarkdown } from '../../src/formats/markdown/index.ts';
import { graphOf } from '../support/graph.ts';

test("every site's dialect is plain data", () => {
  const text = new Outline('# A -- b {#c}\n\n[x]({{< ref "b" >}}) {% include a.md %} <Tea/> [y]({% link b.md %})\n');
  for (const site of SITE_NAMES) {
    const dialect = graphOf({}, { site }).dialectOf('a.md');
    const json = JSON.stringify(dialect, (key, value) => {
      assert.ok(typeof value !== 'function' && !/RegExp|Map|Set/.test(value?.constructor.name), `${site}: ${key}`);
      return value;
    });
    const [own, restored] = [dialect, JSON.parse(json)].map((one) =>
      scanMarkdown(text, { dialect: one, detail: true }),
    );
    assert.deepEqual(restored, own, site);
  }
});

test('a page is scanned again only if its dialect differs', () => {
  const graph = graphOf({ 'mkdocs.yml': 'site_name: A\n', 'docs/a.md': '# A\n\n--8<-- "b.md"\n' });
  const page = graph.page('docs/a.md');
  const after = (config) => graph.edited(new Map([['mkdocs.yml', Buffer.from(config)]])).page('docs/a.md');
  assert.equal(after('site_name: A\nuse_directory_urls: false\n'), page);
  assert.deepEqual(
    [page, after('site_name: A\nmarkdown_extensions: [pymdownx.snippets]\n')].map(({ links }) => links.length),
    [0, 1],
  );
});

test("a scan with detail gives an include's whole tag", () => {
  const cases = [
    [{ '_config.yml': 'title: A\n' }, 'a.md', '{% include_relative b.md width="5%" %}'],
    [{ 'book.toml': '[book]\n', 'src/SUMMARY.md': '' }, 'src/a.md', '{{#include b.md:2}}'],
    [
      { 'mkdocs.yml': 'site_name: A\nplugins: [include-markdown]\n' },
      'docs/a.md',
      '{%\n include "b.md" start="x" dedent=true\n%}',
    ],
    [
      { 'conf.py': "project = 'A'\nextensions = ['myst_parser']\n", 'index.md': '' },
      'a.md',
      '```{include} b.md\n:start-line: 1\n```',
    ],
  ];
  for (const [files, path, tag] of cases) {
    const { text, page } = graphOf({ ...files, [path]: `---\na: 1\n---\n\n${tag}\n\nAfter.\n` }).source(path);
    assert.deepEqual(
      page.detail.includeTags.map(({ start, end }) => text.slice(start, end)),
      [tag],
    );
  }
});
