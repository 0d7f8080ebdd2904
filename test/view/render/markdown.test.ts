import assert from 'node:assert/strict';
import { test } from 'node:test';
import { shown } from '../../support/render.ts';

const page = (text, config) => shown({ 'a.md': text, 'b.md': '# B\n', 'i.png': '' }, config);
const texts = (body, wanted) => body.all(wanted).map(({ text }) => text.replace(/\s+/g, ' ').trim());

test('Markdown is shown as on GitHub', () => {
  const body = page(
    '| a | b |\n|:-:|--:|\n| 1 | 2 |\n\n- [x] done\n- [ ] open\n\n~~old~~ :tada: :) www.a.org README.md <kbd>K</kbd>\n\n<details open><summary>S</summary>\n\n*in*\n\n</details>\n',
  );
  assert.deepEqual(
    body.all('td').map(({ align }) => align),
    ['center', 'right'],
  );
  assert.deepEqual(
    body.all('input').map((box) => 'checked' in box),
    [true, false],
  );
  assert.match(body.text, /old 🎉 :\) www/);
  assert.deepEqual(body.hrefs, ['http://www.a.org']);
  assert.deepEqual(
    ['s', 'kbd', 'em'].flatMap((tag) => texts(body, tag)),
    ['old', 'K', 'in'],
  );
  assert.equal(body.all('details')[0].open, '');
});

test('an alert is a box, and a badge in a quote is not', () => {
  assert.deepEqual(texts(page('> [!WARNING]\n> Hot.\n'), '.ld-alert-warning'), ['WarningHot.']);
  assert.equal(page('> [![b](i.png)](b.md)\n').all('blockquote').length, 1);
});

test("a footnote leads there and back, whatever the page's own IDs", () => {
  const body = page('# fn-0-1\n\nText[^n].\n\n[^n]: See [b](b.md).\n');
  const local = body.hrefs.filter((href) => href.startsWith('/a.md#')).map((href) => href.slice(6));
  assert.equal(local.length, 2);
  for (const id of local) assert.equal(body.elements.find((one) => one.id === id).tag === 'h1', false);
  assert.equal(body.all('h1')[0].id, 'fn-0-1');
});

test('front matter is a table, in which links are live', () => {
  const body = page('---\ntitle: <b>T</b>\ntags: [x, y]\nimage: ./i.png\nloop: &a [*a]\n---\nText\n', {
    site: 'docusaurus',
  });
  assert.deepEqual(texts(body, 'td').slice(0, 3), ['<b>T</b>', 'x, y', './i.png']);
  assert.deepEqual(body.hrefs, ['/i.png']);
});

test('math renders, and prices and variables stay text', () => {
  const body = page('$a_1$ and $`b`$\n\n$$\nx\n=\ny\n$$\n\n```math\nz\n```\n');
  assert.deepEqual([body.all('.ld-math').length, body.all('.ld-math-block').length, body.needs], [4, 2, ['math']]);
  for (const text of ['$5 and $6', '$HOME/$USER', 'US$5, or US$6', '$5-$6']) {
    const plain = page(text);
    assert.deepEqual([plain.text, plain.needs], [text, []]);
  }
});

test('math is not trusted, and is bounded', () => {
  assert.deepEqual(page('$\\href{javascript:x}{y}$').hrefs, []);
  assert.deepEqual(texts(page('$\\def\\a{\\a\\a}\\a$'), '.ld-bad-math'), ['\\def\\a{\\a\\a}\\a']);
});

test('a Mermaid fence holds its source, and other fences are in colour', () => {
  const body = page('```mermaid\nA --> B<br>\n```\n\n```js title="x.js"\nlet a;\n```\n');
  assert.deepEqual([body.all('.ld-mermaid')[0].text, body.needs], ['A --> B<br>', ['mermaid']]);
  assert.deepEqual([texts(body, '.ld-hl-keyword'), texts(body, '.ld-code-title')], [['let'], ['x.js']]);
});

test('MkDocs: admonitions, tabs, attribute lists and definitions', () => {
  const body = page(
    '# T {#top}\n\n!!! tip "Try *it*"\n\n    === "One"\n\n        [b](b.md){ .button }\n\n![i](i.png){ width="30" }\n\nTerm\n:   Means\n\n    [b](b.md)\n{: #term }\n',
    { site: 'mkdocs' },
  );
  assert.equal(body.text, 'T Try ittab Oneb Term Means b');
  assert.deepEqual([body.hrefs, body.ids, body.all('img')[0].width], [['/b.md', '/b.md'], ['top', 'term'], '30']);
  assert.equal(body.all('.ld-box').length, 2);
});

test('MDX: components are boxes, and module code is not prose', () => {
  const body = shown({
    'a.mdx': `import Part from './_part.mdx';\n\nexport const x = {\n  a: 1,\n\n  b: 2,\n};\n\n{/* note */}\n\n<Tabs>\n  <TabItem value="a" on={() => a > b}>\n    **bold** <Link to="b.md">b</Link>\n\n    \`\`\`html\n    <Tabs>\n    \`\`\`\n  </TabItem>\n</Tabs>\n\n:::note[Mind]\n\n<Part />\n\n:::\n\n<div style={{ a: 1 }} />\n\n\`<Code />\``,
    '_part.mdx': '## From a part\n',
    'b.md': '',
  });
  assert.deepEqual(texts(body, '.ld-box-name'), ['Tabs', 'TabItem']);
  assert.deepEqual([texts(body, 'strong'), texts(body, 'code')], [['bold'], ['<Tabs>', '<Code />']]);
  assert.deepEqual(texts(body, '.ld-alert'), ['MindFrom a part']);
  assert.deepEqual(body.hrefs, ['/b.md', '/_part.mdx']);
  assert.doesNotMatch(body.text, /import|export|b: 2|note|style/);
});

test('Hugo: references are links, and other shortcodes are boxes', () => {
  const body = shown({
    'content/a.md': `[b]({{% relref "b.md" %}}#b)\n\n{{< tabs >}}\n\`\`\`\n{{</* shown */>}}\n\`\`\`\n{{< /tabs >}}\n{{< note >}}\n\`\`\`\nx\n\`\`\`\n{{< /note >}}\n\nAn {{< icon "x" >}} icon.\n\n{{< highlight go >}}\n*a* *b*\n{{< /highlight >}}\n`,
    'content/b.md': '# B\n',
    'hugo.toml': 'baseURL = "/"\n',
  });
  assert.deepEqual([body.hrefs, texts(body, 'a')], [['/content/b.md#b'], ['b']]);
  assert.deepEqual(texts(body, '.ld-box-name'), ['tabs', 'note', 'icon "x"']);
  assert.deepEqual(texts(body, 'pre'), ['{{< shown >}}', 'x', '*a* *b*']);
});

test('Jekyll: Liquid tags', () => {
  const body = page(
    '---\n---\n[b]({% link b.md %})\n\n{% if x %}\nyes\n{% endif %}\n\n{% raw %}{% as_is %}{% endraw %}{% comment %}no{% endcomment %}\n',
    { site: 'jekyll' },
  );
  assert.deepEqual([body.hrefs, texts(body, '.ld-box')], [['/b.md'], ['if xyes']]);
  assert.match(body.text, /^b if xyes \{% as_is %\}$/);
});

test('MyST: labels, roles and directives', () => {
  const body = page(
    '(start)=\n# A\n\n% hidden\n\n{doc}`b` {ref}`up <start>` {kbd}`K`\n\n```{warning}\n:class: x\nHot\n```\n\n```{figure} i.png\nCaption\n```\n\n```{toctree}\nb\n```\n\n```{include} b.md\n```\n',
    { site: 'sphinx' },
  );
  assert.deepEqual(body.hrefs, ['/b.md', '/a.md#start', '/b.md', '/b.md']);
  assert.deepEqual(texts(body, 'a').slice(0, 2), ['B', 'up']);
  assert.deepEqual(
    [texts(body, '.ld-alert'), texts(body, 'figure'), texts(body, 'h1')],
    [['WarningHot'], ['Caption'], ['A', 'B']],
  );
  assert.doesNotMatch(body.text, /hidden|start|class/);
});

test('Obsidian: wiki links, block IDs and embeds', () => {
  const files = {
    'a.md': '[[b#Two|second]] ![[i.png|40]] ^here\n\n![[b#Two]]\n',
    'b.md': '# One\n\n1\n\n# Two\n\n2\n',
    'i.png': '',
  };
  const body = shown(files, { site: 'obsidian' });
  assert.match(body.text, /^second Two 2 /);
  assert.deepEqual([body.hrefs[0], body.ids, body.all('img')[0].width], ['/a.md#Two', ['^here', 'Two'], '40']);
});

const MDBOOK = { 'book.toml': '[book]\n', 'src/SUMMARY.md': '- [A](a.md)\n' };

test('an include is shown in place, as prose or as code', () => {
  const body = shown({
    'src/a.md': '- {{#include part.md}}\n\n```rust\n{{#include x.rs:main}}\n```\n',
    'src/part.md': '*one*\n\ntwo\n',
    'src/x.rs': 'no\n// ANCHOR: main\nyes\n```\n// ANCHOR_END: main\n',
    ...MDBOOK,
  });
  assert.deepEqual([texts(body, 'li'), texts(body, 'pre')], [['one two'], ['yes ```']]);
  assert.deepEqual(body.hrefs, ['/src/x.rs', '/src/part.md']);
});

test('includes end at a circle, at a limit, and at the edge of the snapshot', () => {
  const circle = shown({ 'src/a.md': 'A\n\n{{#include b.md}}\n', 'src/b.md': 'B\n\n{{#include a.md}}\n', ...MDBOOK });
  assert.match(circle.text, /^A B include a.md/);
  const doubling = Array.from({ length: 40 }, (_, i) => [
    `src/${i || 'a'}.md`,
    `x\n\n${`{{#include ${i + 1}.md}}\n\n`.repeat(2)}`,
  ]);
  const bounded = shown({ ...Object.fromEntries(doubling), ...MDBOOK });
  assert.ok(bounded.all('p').length > 16 && bounded.all('p').length < 1100);
  const outside = shown({ 'src/a.md': '{{#include ../../outside.md}}\n', ...MDBOOK });
  assert.deepEqual([outside.hrefs, outside.all('.ld-broken').length], [[], 1]);
});
