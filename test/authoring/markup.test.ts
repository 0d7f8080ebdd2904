import assert from 'node:assert/strict';
import { test } from 'node:test';
import Asciidoctor from '@asciidoctor/core';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { parseFragment } from 'parse5';
import { Markup } from '../../src/authoring/markup.ts';
import { graphOf, rulesIn } from '../support/graph.ts';
import { attribute, decoded, elements, textOf } from '../support/oracle.ts';
import { rounds, seeded } from '../support/random.ts';
import { synced } from '../support/sync.ts';

const MARKUP = {
  md: [
    '!!! note',
    '???+ tip note "Title"',
    '=== "note"',
    ':::note',
    '::: note Title',
    '- ::: note',
    '/// note | Title',
    ':::{figure} note',
    ':class: note',
    '(note)=',
    'Text\n{: .note }',
    '{% include x\n  kind="note" %}',
    '{{< hint\n  note >}}',
    '{{< highlight go >}}\nnote\n{{< /highlight >}}',
    'A {note}`role`, :note[directive] and :material-note:.',
    '> [!note]',
    'A <Box kind={note} on={() => note} />.',
    '--8<-- "note"',
  ],
  adoc: [
    'NOTE: Text.',
    '[note]\nText.',
    'Press kbd:[note] or menu:File[note].',
    'A [.note]#role# and {note}.',
    'See https://a.test[this,role=note].',
    'note::x[]',
    'Text (((note))).',
  ],
};

test('terms and autolink leave markup alone, and reach the words after it', () => {
  const glossary = { 'g.md': 'A <dfn>note</dfn> is a remark.\n' };
  for (const [extension, samples] of Object.entries(MARKUP)) {
    for (const sample of samples) {
      const page = `p.${extension}`;
      const after = (config) => synced({ ...glossary, [page]: `${sample}\n\nA note.\n` }, config)[page];
      assert.equal(after({ terms: { note: 'memo', NOTE: 'MEMO' } }), `${sample}\n\nA memo.\n`);
      assert.equal(
        after({ autolink: true }).replace(/\[note\]\(g\.md\S*\)|link:g\.md\S*\]/, '@'),
        `${sample}\n\nA @.\n`,
      );
    }
  }
});

const PIECES = [
  ...'[]`|<>#%() *_\\&!^~+{}"\',=:;?$@é',
  ...['a', 'b c', '%20', '&amp;', '__', '--', '...', '(C)', '((x))', '$$', '](x)', 'https://a.test', 'x@a.org', '->'],
];
const asciidoctor = Asciidoctor();
const RENDERERS = {
  md: (text) => micromark(text, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] }),
  adoc: (text) => asciidoctor.convert(text),
};

test('a generated link shows its title and reaches its file, whatever they hold', () => {
  for (let seed = 0; seed < rounds(250); seed++) {
    const { pick, times } = seeded(seed);
    const words = () => times(6, () => pick(PIECES)).join('');
    // Asciidoctor sets dashes, dots, arrows and apostrophes in a link as it does in the title itself.
    const title =
      words()
        .replace(/--|\.\.\.|\(C\)|'/g, 'a')
        .replace(/\s+/g, ' ')
        .trim() || 'a';
    const stem = words().replace(/[/\\]/g, '') || 'a';
    for (const [extension, render] of Object.entries(RENDERERS)) {
      const [page, path] = [`index.${extension}`, `${stem}.${pick([extension, 'png'])}`];
      const markup = new Markup(graphOf({ [page]: '', [path]: '' }), page);
      const link = markup.link(title, { path });
      const text = `${markup.item(`${link} | ${link}`)}\n`;
      const links = [...elements(parseFragment(render(text)))].filter(({ tagName }) => tagName === 'a');
      const reached = (a) => decoded(new URL(attribute(a, 'href'), 'https://site.test/').pathname.slice(1));
      const shown = links.map((a) => [textOf(a), reached(a)]);
      const expected = [title, path.replace(/\.adoc$/, '.html')];
      assert.deepEqual(shown, [expected, expected], `seed ${seed}: ${link} ${JSON.stringify([shown[0], expected])}`);
      assert.deepEqual(rulesIn({ [page]: text, [path]: '' }), [], `seed ${seed}: ${link}`);
    }
  }
});

test('an escaped bracket in the text of a link is no escaped link', () => {
  assert.deepEqual(rulesIn({ 'a.md': '[the range \\[0, 1)](a.md) [\\[x\\](a.md)](a.md)' }), []);
  assert.deepEqual(rulesIn({ 'a.md': '[a](a.md) \\[b](a.md) [ \\[c\\](a.md)' }), ['escaped-link', 'escaped-link']);
});
