import assert from 'node:assert/strict';
import { test } from 'node:test';
import spec from 'commonmark-spec';
import { Outline } from '../../src/base/outline.ts';
import { scanMarkdown, scanMarkdownBody } from '../../src/formats/markdown/index.ts';
import { decoded, render } from '../support/oracle.ts';
import { rounds, seeded } from '../support/random.ts';

const options = { dialect: {}, detail: false };

function comparable({ links, headings }) {
  // A definition stands for all its uses, and litdoc has no use for addresses that are not written as URLs.
  const distinct = new Set(links.filter((link) => !/^mailto:|^http:\/\/www/i.test(link)));
  return { links: [...distinct].sort(), headings: headings.map((heading) => heading.replace(/\s+/g, ' ').trim()) };
}

function scanned(markdown) {
  const page = scanMarkdownBody(new Outline(markdown), 0, options);
  return comparable({
    links: page.links.filter((link) => !link.unused && link.kind !== 'id').map((link) => decoded(link.target)),
    headings: page.headings.map((heading) => `${heading.level} ${heading.title}`),
  });
}

test('agrees with micromark on the examples of the CommonMark spec', () => {
  const disagreements = spec.tests.flatMap(({ markdown: written, number }) => {
    const markdown = written.replaceAll('→', '\t');
    const [ours, theirs] = [scanned(markdown), comparable(render(markdown))];
    return JSON.stringify(ours) === JSON.stringify(theirs) ? [] : [{ number, markdown, ours, theirs }];
  });
  assert.ok(spec.tests.length > 600);
  assert.deepEqual(disagreements, []);
});

const PREFIXES = ['', '', '', '', '> ', '>', '- ', '* ', '1. ', '  ', '   ', '    ', '\t', '> - ', '- > ', '-\t'];
const BLOCKS = [
  '',
  '',
  '',
  '```',
  '~~~',
  '````',
  '---',
  '===',
  '***',
  '<!-- c -->',
  '| - | - |',
  '[r]: ref.md',
  "[s]: <s s.md> 't'",
];
const INLINES = [
  ...['word', 'a_b', ' ', ' ', '*', '_', '**', '`', '``', '[', ']', '![', '(', ')', '\\', '\\[', '|', '&amp;', '"'],
  ...['[r] ', '[t][s]', '[R][]', '<br>', '<!-- x -->', ' <https://example.com/a>'],
];

function generate({ pick, times, below }) {
  let count = 0;
  const link = () =>
    pick([`[t](p${++count}.md)`, `![i](<i ${++count}.png> "t")`, `](q${++count}.md)`, `[t](a(${++count}).md#x)`]);
  const text = () => `w ${times(6, () => (below(4) ? pick(INLINES) : link())).join('')}`;
  const line = () =>
    pick(PREFIXES) + pick([text, text, text, () => pick(BLOCKS), () => pick(BLOCKS), () => `## ${text()}`])();
  // No list item is left empty: there micromark departs from cmark-gfm.
  return `${times(10, line)
    .join('\n')
    .replace(/[-*.][ \t]$/gm, '$&w')}\n`;
}

test('agrees with micromark on generated documents', () => {
  for (let seed = 0; seed < 1500; seed++) {
    const markdown = generate(seeded(seed));
    assert.deepEqual(scanned(markdown), comparable(render(markdown)), `seed ${seed}: ${JSON.stringify(markdown)}`);
  }
});

test('finds the same under every kind of line end, at the right offsets', () => {
  for (let seed = 0; seed < rounds(200); seed++) {
    const markdown = `.\n\n${generate(seeded(seed))}`;
    const destinations = (text) =>
      scanMarkdown(new Outline(text), options).links.map((link) =>
        text.slice(link.start, link.end).replace(/\s+/g, ' '),
      );
    for (const lineEnd of ['\r\n', '\r']) {
      assert.deepEqual(destinations(markdown.replaceAll('\n', lineEnd)), destinations(markdown), `seed ${seed}`);
    }
  }
});
