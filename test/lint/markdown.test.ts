import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, rulesIn } from '../support/graph.ts';

const SLUGS = {
  'Run build:watch (daily)': 'run-buildwatch-daily',
  '`--dry-run`': '--dry-run',
  '🧭 Route map': '-route-map',
  '[Storage](https://example.com) _layer_ snake_case': 'storage-layer-snake_case',
  'Über &amp; <b>größe</b>': 'über--größe',
  '![badge](https://example.com/b.svg) Title': '-title',
  'Closed ##': 'closed',
};
for (const [heading, slug] of Object.entries(SLUGS)) {
  test(`the heading ${heading} is #${slug}`, () => {
    assert.deepEqual(brokenIn({ 'a.md': `# ${heading}\n\n[a](#${slug}) [b](#${slug}x)` }), [`#${slug}x`]);
  });
}

const CASES = {
  'repeats skip numbers that are taken': ['# A\n# A-1\n# A\n[a](#a-1) [b](#a-2) [c](#a-3)', ['#a-3']],
  'HTML headings and IDs are anchors': [
    '<h2>Big</h2>\n\n<a name=n></a> <i id="i"></i> [a](#big) [b](#n) [c](#i) [d](#x)',
    ['#x'],
  ],
  "a folder's README has its anchors": ['[a](d#in) [b](d/#out)', ['d/#out']],
  'lines, tops and text fragments need no anchor': [
    '[a](b.md#L1-L9) [b](#top) [c](#) [d](b.md#:~:text=x) [e](i.png#p)',
    [],
  ],
  'queries and percent-escapes': [
    '[a](b.md?plain=1) [b](%62.md) [c](no.md?b.md) [d](100%.md)',
    ['no.md?b.md', '100%.md'],
  ],
  'paths from the root': ['[a](/d/README.md) [b](/README.md) [c](/)', ['/README.md']],
  'srcset has several candidates': ['<img srcset="i.png 1x,no.png 2x, i.png" src=i.png>', ['no.png']],
  'links in tables and footnotes': [
    '| a | b |\n|-|-|\n| `x | [a](t.md) ` |\n\nx[^1]\n\n[^1]: y\n\n    [b](f.md)',
    ['t.md', 'f.md'],
  ],
  'front matter holds no links': ['---\ntitle: "[a](no.md)"\n---\n[a](#title-anomd)', ['#title-anomd']],
  'two rules are not front matter': ['---\nSee [a](no.md) here\n\n---\n', ['no.md']],
  'a definition is judged once, and only if used': ['[x] [x]\n\n[x]: no.md\n[y]: never.md\n[//]: # (note)', ['no.md']],
  'two citations are not a reference': ['[RFC4346][RFC6347] and [RFC 793][RFC793]', ['RFC793']],
  'indexing is not a reference': ['m[i][j], [a-z][0-9], [1][2], - [x][ ] and [text][label]', ['label']],
  'template expressions are not judged': ['[a]({{site.url}}/x) <a href="{% url x %}">', []],
  'an ignore comment alone covers the next line': ['<!-- litdoc-ignore -->\n\n[a](1.md)\n[b](2.md)', ['2.md']],
  'an ignore comment in a line covers that line': ['[a](1.md) <!-- litdoc-ignore: planned -->\n[b](2.md)', ['2.md']],
  'an ignore comment may name rules': ['[a](1.md) [b](#no) <!-- litdoc-ignore missing-anchor -->', ['1.md']],
  'disable and enable bracket a block': [
    '<!-- litdoc-disable -->\n[a](1.md)\n<!-- litdoc-enable -->\n[b](2.md)',
    ['2.md'],
  ],
  'a comment in code silences nothing': ['`<!-- litdoc-disable -->` [a](1.md)', ['1.md']],
};
for (const [name, [text, broken]] of Object.entries(CASES)) {
  test(name, () =>
    assert.deepEqual(brokenIn({ 'a.md': text, 'b.md': '', 'i.png': '', 'd/README.md': '# In' }), broken),
  );
}

test('each warning has its rule', () => {
  const text = '# Top part\n[a](#Top-Part) [b](../x.md) [c]() [text][label] \\[d\\](a.md)';
  const rules = ['anchor-case', 'empty-link', 'escaped-link', 'outside-repo', 'undefined-reference'];
  assert.deepEqual(rulesIn({ 'a.md': text }).sort(), rules);
});

test('the config narrows what is checked, never what is linked', () => {
  const files = {
    'docs/a.md': '[a](../v/b.md#no) [b](/api/x) [c](#no)',
    'docs/old/c.md': '[a](no.md)',
    'v/b.md': '[a](no.md)',
  };
  const config = { include: ['docs'], exclude: ['**/old/**'], ignoreLinks: ['/api/**'] };
  assert.deepEqual(brokenIn(files, config), ['../v/b.md#no', '#no']);
  assert.deepEqual(brokenIn(files, { ...config, rules: { 'missing-anchor': 'off' } }), []);
});
