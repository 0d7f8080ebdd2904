import assert from 'node:assert/strict';
import { test } from 'node:test';
import spec from 'commonmark-spec';
import { decodeOutline } from '../../src/base/encoding.ts';
import { Outline } from '../../src/base/outline.ts';
import { SITE_NAMES } from '../../src/config/schema.ts';
import { scanMarkdown } from '../../src/formats/markdown/index.ts';
import { brokenIn, graphOf } from '../support/graph.ts';
import { rounds, seeded } from '../support/random.ts';

const OWN = 'https://own.example/дом/';
const DIALECTS = [...SITE_NAMES.map((site) => graphOf({}, { site }).dialectOf('a.md')), { math: true }];

/** A scan for an edit takes no shortcut, and hides no character. This is its result, without what only edits need. */
function walked(text, dialect, urls) {
  const { detail: _, links, ...page } = scanMarkdown(new Outline(text), { dialect, detail: true });
  const isKept = ({ kind, target }) => !urls || kind === 'id' || !/^https?:\/\//.test(target) || target.startsWith(OWN);
  return { ...page, links: links.filter(isKept).map(({ whole: _, text: __, ...link }) => link) };
}

function assertSame(text, dialect, label) {
  for (const urls of [undefined, [OWN]]) {
    const quick = scanMarkdown(decodeOutline(Buffer.from(text)).text, { dialect, detail: false, urls });
    assert.deepEqual(quick, walked(text, dialect, urls), `${label}: ${JSON.stringify([text, dialect, urls])}`);
  }
}

const INDENTS = [...Array(14).fill(''), ' ', '  ', '  ', '   ', '    ', '      ', '\t'];
const MARKERS = [
  ...Array(14).fill(''),
  '- ',
  '- ',
  '* ',
  '+ ',
  '-  ',
  '1. ',
  '2) ',
  '> ',
  '>',
  '- - ',
  '[^n]: ',
  '# ',
  '## ',
];
const WHOLE_LINES = [
  ...Array(16).fill(''),
  ...[
    ' ',
    '\t',
    '#',
    '# #',
    '####### a',
    '#a',
    '# a #',
    '#  a\t',
    '# \ta',
    '# a\u00a0',
    '# a_b & c',
    '# `a` ` b `',
    '# a {#x}',
  ],
  ...['```', '```', '```a', '``` `', '````', '~~~', '---', '===', '-', '***', '- -', '|-|-|', '-|-', ':-', 'a|b'],
  ...[
    '<!--',
    '-->',
    '<!-- id: a -->',
    '<!-->',
    '<!-- c --> x',
    '<div>',
    '</div>',
    '<b>',
    '<pre>',
    '</pre>',
    '<?',
    '?>',
  ],
  ...['[r]: r.md', '[R]: #r', '[s]: https://web.example/s', `[t]: ${OWN}t.md`, '[r]:', 'r.md', '"t"', '[`c`]: c.md'],
  ...['[ ]: x', '[x]: x.md', '[ß  ]: s.md', '!!! note', "import A from './a.mdx'", '{/*', '*/}', '{: #i}', '$$'],
  ...['[^ж]: [a](ж.md)', '[Ж]: ж.md', '!!! ж [a](ж.md)', '=== "ж"', 'ж: ж', '# ж {#ж}', '{% link ж.md %}', '# a\u3000'],
];
const INLINES = [
  ...Array(8).fill('word '),
  ...[
    'é',
    'ÿ',
    '—',
    '😀',
    '[ж]',
    '[^ж]',
    '[ж](ж.md)',
    '`',
    '``',
    '`c`',
    '`]`',
    '*',
    '**b**',
    '_',
    '[',
    ']',
    '![',
    '(',
    ')',
    '\\',
    '|',
    '$',
    ' ',
    ':',
    '&amp;',
    ' ^id',
  ],
  ...['[a](a.md)', '[`c`](#c)', '[](e.md)', '[a](b&amp;.md)', '[r]', '[r][]', '[a][R]', '[s]', '[t]', '[SS]', '[`c`]'],
  ...[
    ' [some][none] ',
    '[a][https://web.example/l]',
    '[ ] ',
    '[x] ',
    '[X] ',
    '[^n]',
    '[[Name]]',
    '\\[a\\](https://web.example/e)',
  ],
  ...[
    '[r](https://web.example/a)',
    '[r](https://web.example/a b)',
    `[a](${OWN}a.md)`,
    `[a](${OWN.replace('.', '\\.')})`,
  ],
  ...[
    ' https://web.example/b',
    ` ${OWN}b.md`,
    '<https://web.example/c>',
    `<${OWN}c.md>`,
    '<ftp://a>',
    'Vec<T>',
    '<T: U>',
    '<K, V>',
    '<a b\nid=j>',
    '<ab:c>',
  ],
  ...['<a href="h.md">', '<a\nid=i>', '<H2>t</H2>', '<dfn>t</dfn>', '<!-- litdoc-ignore -->', '{#j}', '{/* id: b */}'],
];

function generate({ pick, times, below }) {
  const words = () => times(4, () => (below(2) ? pick(INLINES) : 'word ')).join('');
  const line = () =>
    below(2)
      ? pick(INDENTS) + pick(MARKERS) + words()
      : below(5)
        ? pick(WHOLE_LINES)
        : pick(INDENTS) + pick(MARKERS) + pick(WHOLE_LINES);
  return times(16, line).join(below(8) ? '\n' : '\r\n') + pick(['\n', '\n', '']);
}

test('shortcuts find what the walk finds, in the examples of the CommonMark spec', () => {
  for (const { markdown, number } of spec.tests) assertSame(markdown.replaceAll('→', '\t'), {}, `example ${number}`);
});

test('shortcuts find what the walk finds, in generated documents of every dialect', () => {
  for (let seed = 0; seed < rounds(6000); seed++) {
    const random = seeded(seed);
    assertSame(generate(random), random.below(2) ? {} : random.pick(DIALECTS), `seed ${seed}`);
  }
});

test('shortcuts find what the walk finds, in and around lists of links', () => {
  for (let seed = 0; seed < rounds(3000); seed++) {
    const { pick, times, below } = seeded(seed);
    const text = () => times(2, () => (below(8) ? pick(['a', '`c`', 'ж', '<code>', '</em>']) : pick(INLINES))).join('');
    const item = () =>
      `${pick(INDENTS)}${pick(['-', '*'])} [${text()}](${pick(['#a', 'a.md', 'https://web.example'])})`;
    const page = times(8, () => (below(4) ? item() : pick(INDENTS) + pick(WHOLE_LINES))).join('\n');
    assertSame(`${page}\n`, below(2) ? {} : pick(DIALECTS), `seed ${seed}`);
  }
});

const SPELLINGS = [
  ['one', 'One', ' ONE', 'one ', 'one\n', 'none'],
  ['two words', 'Two  Words', 'two\nwords', 'two\n>words', 'words', 'two|words'],
  ['mass', 'Maß', 'kilo', '\u212ailo'],
  ['a-very-long-last-word', 'A-VERY-long-last-word', 'another-long-last-word', 'ж-very-long-last-word'],
  ['`code`', '`Vec<T>`', 'a>b', 'a\\[', '^note', 'x', ' ', ''],
  ['b` c', 'a `[b` c', 'b$ c', 'a $[b$ c', 'b"> c', 'a <i x="[b"> c'],
];
const DESTINATIONS = ['https://web.example/a', 'https://web.example/a "t"', 'https://web.example/a b', '#a', '<a.md>'];

test('shortcuts find what the walk finds, among references and their definitions', () => {
  for (let seed = 0; seed < rounds(6000); seed++) {
    const { pick, times, below } = seeded(seed);
    const labels = pick(SPELLINGS);
    const label = () => `[${pick(labels)}]`;
    const definition = () => `${label()}: ${below(8) ? pick(DESTINATIONS) : pick([OWN, OWN.replace('.', '\\.')])}`;
    const reference = () => pick(['', '', '!', '[some text]', label()]) + label() + pick(['', '', '[]', label()]);
    const hidden = () => pick([`\`\`\`\n${definition()}\n\`\`\``, `text\n${definition()}`, `    ${definition()}`]);
    const block = () => pick(['', '', '', '> ', '- ']) + pick([definition, definition, reference, reference, hidden])();
    assertSame(times(5, block).join('\n\n'), below(2) ? {} : pick(DIALECTS), `seed ${seed}`);
  }
});

test('shortcuts find what the walk finds, in blocks too long for them', () => {
  for (const piece of ['word\n', '  word\n', '- word\n', '\n- [a](#a)', '\n  - [a](#a)', '`c` ', ': ', '\n']) {
    assertSame(`a ${piece.repeat(2500)}[a](a.md)\n\n# b\n`, {}, 'long');
  }
});

test('links to the web are kept where they are asked for, or lead into the tree', () => {
  const files = { 'a.md': '[a](https://web.example/a) [b](https://site.example/doc/b.md) https://site.example/doc' };
  const config = { mounts: { 'https://site.example/doc/': '.' } };
  const targets = (graph) => graph.page('a.md').links.map(({ target }) => target);
  assert.deepEqual(targets(graphOf(files)), []);
  assert.equal(targets(graphOf(files).withAllUrls()).length, 3);
  assert.deepEqual(targets(graphOf(files, config)), ['https://site.example/doc/b.md', 'https://site.example/doc']);
  assert.deepEqual(brokenIn(files, config), ['https://site.example/doc/b.md']);
});
