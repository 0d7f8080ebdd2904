import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LineIndex } from '../../src/base/text.ts';
import { planMove } from '../../src/edit/move.ts';
import { planSectionMove } from '../../src/edit/move-section.ts';
import { planRepairs } from '../../src/edit/repair.ts';
import { planRetitle } from '../../src/edit/retitle.ts';
import { IN_JSON } from '../../src/formats/notebook/strings.ts';
import { PIECES } from '../support/fuzz.ts';
import { brokenIn, graphOf, rulesIn } from '../support/graph.ts';
import { rounds, seeded } from '../support/random.ts';

const markdown = (text, more = {}) => ({ cell_type: 'markdown', ...more, source: text.split(/(?<=\n)/) });
const notebook = (...cells) =>
  JSON.stringify({ cells: cells.map((cell) => (typeof cell === 'string' ? markdown(cell) : cell)) }, null, 1);
const oneString = (raw) => `{"cells":[{"source":"${raw}","cell_type":"markdown"}]}`;
const written = (plan, path = 'n.ipynb') => plan.writes.find((write) => write.path === path).after.toString();

test('only Markdown cells hold links', () => {
  const link = '[a](no.md)';
  const text = notebook(
    { cell_type: 'code', source: [link], outputs: [markdown(link), { text: ['"]}\\', link] }] },
    { cell_type: 'raw', source: link },
    markdown('```\nopen', { metadata: { source: link, cell_type: 'code', cells: [markdown(link)] } }),
    '$[a](b)$ [x](gone.md)',
  );
  assert.deepEqual(brokenIn({ 'n.ipynb': text }), ['gone.md']);
  const old = JSON.stringify({ worksheets: [{ cells: [markdown(link)] }] });
  assert.deepEqual(brokenIn({ 'n.ipynb': old }), ['no.md']);
});

test('lines and columns are those of the file', () => {
  const text = notebook('"é"\t\\\n"x" [a](b.md)');
  const [{ start, end }] = graphOf({ 'n.ipynb': text }).page('n.ipynb').links;
  assert.deepEqual(new LineIndex(text).position(start), { line: 7, column: 16 });
  assert.equal(text.slice(start, end), 'b.md');
});

test('an attachment must be in its own cell', () => {
  const image = '![](attachment:a%20b.png)';
  const text = notebook(markdown(image, { attachments: { 'a b.png': { 'image/png': 'AA' } } }), image);
  assert.deepEqual(brokenIn({ 'n.ipynb': text }), ['attachment:a%20b.png']);
});

test('a move keeps the escapes of the old destination', () => {
  const graph = graphOf({
    'n.ipynb': oneString(String.raw`[a](d\/caf\u00e9.md \"t\")\n<img src=\"d/café.md\">`),
    'd/café.md': '',
  });
  assert.equal(
    written(planMove(graph, [{ from: 'd/café.md', to: 'e/thé/ü.md' }])),
    oneString(String.raw`[a](e\/th\u00e9\/\u00fc.md \"t\")\n<img src=\"e/thé/ü.md\">`),
  );
});

test('a heading has the ID of each renderer, and a new title keeps the spelling of each link', () => {
  const links = '[a](n.ipynb#Load-Data) [b](n.ipynb#load-data)\n';
  const files = { 'n.ipynb': notebook('# Load Data\n[Load Data](#Load-Data)'), 'a.md': links };
  assert.deepEqual(brokenIn({ ...files, 'a.md': `${links}[c](n.ipynb#Load)` }), ['n.ipynb#Load']);
  const plan = planRetitle(graphOf(files), { path: 'n.ipynb', fragment: 'Load-Data' }, 'Read "It"');
  assert.equal(written(plan), notebook('# Read "It"\n[Read "It"](#Read-"It")'));
  assert.equal(written(plan, 'a.md'), '[a](n.ipynb#Read-"It") [b](n.ipynb#read-it)\n');
});

test('unlinking and ignoring stay within the strings, and within the cell', () => {
  const other = '[c][r]\n\n[r]: n.ipynb';
  const graph = graphOf({ 'n.ipynb': notebook('[a\nb](x.md) [c][r]\n\n[r]: y.md', other) });
  const after = (action) =>
    written(
      planRepairs(
        graph,
        ['x.md', 'y.md'].map((target) => ({ path: 'n.ipynb', target, nth: 0, action })),
      ),
    );
  const sources = JSON.parse(after({ kind: 'unlink' })).cells.map(({ source }) => source.join(''));
  assert.deepEqual(sources, ['a\nb c\n\n', other]);
  assert.deepEqual(brokenIn({ 'n.ipynb': after({ kind: 'ignore', rule: 'missing-file' }) }), []);
  assert.deepEqual(brokenIn({ 'n.ipynb': notebook('<!-- litdoc-ignore -->\n\n[a](x.md)\n[b](y.md)') }), ['y.md']);
});

test('sections and generated regions are refused', () => {
  const files = { 'n.ipynb': notebook('# A\n<!-- litdoc:toc -->\n<!-- /litdoc -->'), 'a.md': '' };
  assert.deepEqual(rulesIn(files), ['stale-region']);
  assert.throws(
    () => planSectionMove(graphOf(files), [{ path: 'n.ipynb', fragment: 'A' }], { path: 'a.md' }),
    /cannot move/,
  );
});

test('any cell has the links that its text has as Markdown, and any text can be written in their place', () => {
  for (let seed = 0; seed < rounds(200); seed++) {
    const { times, pick, below } = seeded(seed);
    const random = (n) => times(n, () => (below(4) ? pick(PIECES) : pick([' [a](é/😀.md) ', '\n', '"']))).join('');
    const text = `x\n${random(30)}`.replaceAll('$', '').toWellFormed();
    const cut = below(text.length);
    let json = notebook({ cell_type: 'markdown', source: [text.slice(0, cut), '', text.slice(cut)] });
    if (below(2)) json = json.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
    const graph = graphOf({ 'n.ipynb': json, 'a.md': text });
    const [own, plain] = ['n.ipynb', 'a.md'].map((path) => graph.source(path).page.links);
    assert.equal(own.length, plain.length, `seed ${seed}`);
    for (const [i, { start, end }] of own.entries()) {
      const next = random(3);
      const edited = json.slice(0, start) + IN_JSON.write(next, json.slice(start, end)) + json.slice(end);
      const wanted = text.slice(0, plain[i].start) + next + text.slice(plain[i].end);
      assert.equal(JSON.parse(edited).cells[0].source.join(''), wanted, `seed ${seed}`);
    }
  }
});
