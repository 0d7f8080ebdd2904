import assert from 'node:assert/strict';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import { decode } from '../../src/base/encoding.ts';
import { rounds, seeded } from '../support/random.ts';
import { Repo } from '../support/repo.ts';

const as =
  (encoding, mark = '') =>
  (text) =>
    iconv.encode(mark + text, encoding);
const FORMS = {
  'UTF-8 with a mark': as('utf8', '\ufeff'),
  'UTF-16 LE': as('utf16le', '\ufeff'),
  'UTF-16 BE': as('utf16be', '\ufeff'),
  'UTF-16 without a mark': as('utf16le'),
  'windows-1252': as('windows-1252'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'mixed line ends': (text) => Buffer.from(text.replace(/(?<=[)/])\n/g, '\r\n')),
  decomposed: (text) => Buffer.from(text.replace(/^(?!- ).*/gm, (line) => line.normalize('NFD'))),
};

const TREE = {
  'A.MD':
    '---\nid: First\n---\n# Café\n\n<!-- litdoc:toc -->\n<!-- /litdoc -->\n\n## Über\n\n[b](b.adoc#_two) [x](#café) [y](no.md)\n\n[r]: c.py\n',
  'b.adoc': '= B\n:n: A\n\nTwo\n---\n\nlink:{n}.MD#über[é] link:c.py[] link:First[] <<no>>\n',
  'c.py': '# é [a](A.MD#über)\n# [z](no.md)\n',
  'd.html': '<p>é\n<a href="c.py">c</a>\n<a href="no.html">n</a>\n',
  '.litdoc.json': '{\n// é\n"rules": {"missing-anchor": "warning"}}\n',
};
const EDITS = 'litdoc mv c.py src/c.py; litdoc rename b.adoc#_two Three; litdoc sync';
const clean = new Repo(TREE);
const verdict = (repo) => repo.lint().problems.map(({ path, line, rule, severity }) => [path, line, rule, severity]);
const expected = verdict(clean);
clean.ok(EDITS);

for (const [name, save] of Object.entries(FORMS)) {
  test(`${name} reads like a clean file, and is written back in its own form`, () => {
    const repo = new Repo(Object.fromEntries(Object.entries(TREE).map(([path, text]) => [path, save(text)])));
    assert.equal(expected.length, 5);
    assert.deepEqual(verdict(repo), expected);
    repo.ok(EDITS);
    for (const path of ['b.adoc', 'src/c.py', 'd.html', ...(/mixed|decomposed/.test(name) ? [] : ['A.MD'])]) {
      assert.deepEqual(repo.read(path, null), save(clean.read(path)), path);
    }
  });
}

test('UTF-8 of any length is read character for character', () => {
  for (const piece of ['a', 'é', '’', '😀', '\0é', 'a\ufeff', '\ufffd\uffff']) {
    for (const times of [1, 1000, 700_000]) {
      const text = `ab${piece.repeat(times)}`;
      assert.ok(decode(Buffer.from(text)).text === text, `${piece} × ${times}`);
      assert.ok(decode(Buffer.from(`\ufeff\ufeff${text}`)).text === `\ufeff${text}`, `${piece} × ${times}, with marks`);
    }
  }
});

test('any bytes survive being decoded and encoded', () => {
  for (let seed = 0; seed < rounds(2000); seed++) {
    const { times, pick, below } = seeded(seed);
    const bytes = Buffer.from(
      times(12, () =>
        pick([[0], [10], [0x61], [0xff, 0xfe], [0xef, 0xbb, 0xbf], [0xc3, 0xa9], [0xed, 0xb2, 0x80], [below(256)]]),
      ).flat(),
    );
    const { text, encoding } = decode(bytes);
    assert.deepEqual(encoding.encode(text), bytes, `seed ${seed}`);
  }
});

test('odd names are escaped as each syntax and encoding needs', () => {
  const repo = new Repo({
    'a.md': as('windows-1252')('é [b](b.md) <a href="b.md">\n\n[r]: <b.md>\n'),
    'c.adoc': 'link:b.md[]\n',
    'b.md': '',
  });
  let from = 'b.md';
  for (const to of ['日本 語.md', 'a (1#?%20.md', `"q'&amp;[x]*.md`, 'tab\tnew\nline.md', 'e\u0301:\\.md']) {
    Object.assign(repo.env, { FROM: from, TO: to });
    repo.ok('litdoc mv "$FROM" "$TO"');
    assert.deepEqual(repo.json('litdoc lint').summary, { files: 3, links: 3, errors: 0, warnings: 0, unjudged: 0 }, to);
    assert.equal(repo.read('a.md', null)[0], 0xe9);
    from = to;
  }
});

test('a commit message is read in i18n.commitEncoding', () => {
  const repo = new Repo().write({ '../m': as('koi8-r')(`Fix: ${'я'.repeat(75)}\n`) });
  repo.ok(
    'git config i18n.commitEncoding KOI8-R; litdoc check-msg --strict --fix ../m; git commit -q --allow-empty -F ../m',
  );
  assert.deepEqual(repo.read('../m', null), as('koi8-r')(`FIX: ${'я'.repeat(75)}\n`));
  assert.equal(repo.json('litdoc log HEAD~1..').commits[0].subject, 'я'.repeat(75));
});
