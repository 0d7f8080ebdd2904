import assert from 'node:assert/strict';
import { test } from 'node:test';
import Asciidoctor from '@asciidoctor/core';
import { parseFragment } from 'parse5';
import { brokenIn, graphOf, rulesIn, unjudgedIn } from '../support/graph.ts';
import { attribute, elements } from '../support/oracle.ts';
import { rounds, seeded } from '../support/random.ts';
import { Repo } from '../support/repo.ts';

const asciidoctor = Asciidoctor();
asciidoctor.LoggerManager.setLogger(asciidoctor.NullLogger.create());

function rendered(text) {
  const all = [...elements(parseFragment(asciidoctor.convert(text)))];
  return {
    ids: all.flatMap((element) => attribute(element, 'id') ?? []).sort(),
    links: all.flatMap((element) => attribute(element, 'href') ?? attribute(element, 'src') ?? []).sort(),
  };
}

function scanned(text) {
  const graph = graphOf({ 'a.adoc': text });
  return {
    ids: [...graph.anchors('a.adoc').ids.keys()].sort(),
    links: graph
      .page('a.adoc')
      .links.map((link) => link.target.replace('.adoc', '.html'))
      .sort(),
  };
}

test('links and IDs agree with Asciidoctor on generated documents', () => {
  const titles = ['Setup', 'A & B', "What's new?", '`code` and *bold*', 'v1.2 -- notes', 'Größe', 'a_b-c', '2 + 2'];
  for (let seed = 0; seed < rounds(120); seed++) {
    const { pick, times } = seeded(seed);
    let n = 0;
    const inline = () =>
      pick([
        'plain words',
        `link:f${++n}.html[text]`,
        `xref:p${n}.adoc#part[text]`,
        `<<id${n}>>`,
        `<<id${n},some text>>`,
        `<<p${n}.adoc#part,text>>`,
        `image:i${n}.png[alt]`,
        `[[inline${n}]]marked`,
        `anchor:macro${n}[]`,
        `+link:no${n}.html[]+`,
        `pass:[<<no${n}>>]`,
        `\\link:no${n}.html[]`,
        `https://example.com/${n}[site]`,
      ]);
    const text = () => times(3, inline).join(' and ');
    const block = () =>
      pick([
        () => `== ${pick(titles)}`,
        () => `[#s${++n}]\n== ${pick(titles)}`,
        () => `[[b${++n}]]\nText ${text()}`,
        () => `Text ${text()}\nmore ${text()}`,
        () => `* item ${text()}\n* item ${text()}\n\n//`,
        () => `----\n${text()}\n----`,
        () => `....\n${text()}\n....`,
        () => `////\n${text()}\n////`,
        () => `// ${text()}`,
        () => `[source]\n${text()}`,
        () => `====\nText ${text()}\n====`,
        () => `|===\n| cell ${text()}\n|===`,
        () => `image::block${++n}.png[]`,
        () => `Text.\n\n  ${text()}`,
      ])();
    const header = pick(['', ':idprefix:\n:idseparator: -\n\n', ':idprefix: s-\n\n']);
    const document = `${header}${times(7, block).join('\n\n')}\n`;
    assert.deepEqual(scanned(document), rendered(document), `seed ${seed}:\n${document}`);
  }
});

test('asciidoc.py makes IDs from the HTML of a title', () => {
  const text = "Top\n===\n\nWhat's `a` & *b*\n----------------\n\nTwice\n~~~~~\n\nTwice\n~~~~~\n";
  const { headingIds } = graphOf({ 'a.txt': text }, { formats: { '*.txt': 'asciidoc-py' } }).anchors('a.txt');
  assert.deepEqual(headingIds.slice(1), ['_what_8217_s_code_a_code_amp_strong_b_strong', '_twice', '_twice_2']);
});

test('a book shares its attributes and anchors', () => {
  const files = {
    'book.adoc': '= B\n:imagesdir: img\n:dir: c\n\ninclude::{dir}/one.adoc[]\n\ninclude::c/two.adoc[]\n',
    'c/one.adoc': '== One\n\n<<there>> <<Two>> <<nowhere>> image:a.png[] image:b.png[]\n',
    'c/two.adoc': '[[there]]\n== Two\n',
    'img/a.png': '',
  };
  assert.deepEqual(brokenIn(files), ['#nowhere', 'b.png']);
});

test('what cannot be known is left unjudged', () => {
  const files = {
    'a.adoc':
      ':page: other:b.adoc\n\nlink:{who}/a.html[] xref:{page}[]\n\nifdef::x[]\nlink:no.html[]\nendif::[]\n\nvideo::abc[wistia]\n',
  };
  assert.deepEqual(brokenIn(files), []);
  assert.equal(unjudgedIn(files).length, 3);
});

test('a bare word is an ID link', () => {
  assert.deepEqual(rulesIn({ 'a.adoc': 'link:Later[] link:LICENSE[]\n', LICENSE: '' }), ['dangling-id']);
});

test('Antora resource IDs resolve within the repository', () => {
  const files = {
    'd/antora.yml': 'name: c\n',
    'd/modules/ROOT/pages/a.adoc':
      'xref:m:b.adoc[] xref:c:m:no.adoc[] xref:other:m:x.adoc[] image:i.png[]\n\ninclude::partial$p.adoc[]\n',
    'd/modules/ROOT/partials/p.adoc': '',
    'd/modules/ROOT/images/i.png': '',
    'd/modules/m/pages/b.adoc': '',
  };
  assert.deepEqual(brokenIn(files), ['c:m:no.adoc']);
  const repo = new Repo(files);
  repo.ok('litdoc mv d/modules/m/pages/b.adoc d/modules/m/pages/sub/c.adoc');
  assert.match(repo.read('d/modules/ROOT/pages/a.adoc'), /^xref:m:sub\/c\.adoc\[\]/);
});

test('mv and rename keep the spelling of AsciiDoc links', () => {
  const repo = new Repo({
    '.litdoc.json': { formats: { '**/*.txt': 'asciidoc-py' }, mounts: { '/d': 'doc' }, attributes: { l: '/d' } },
    'doc/a.txt': 'link:{l}/b.html#_old[Old] link:b.html[]\n',
    'doc/b.txt': 'Bee\n===\n\nOld\n---\n<<_old,here>>\n',
  });
  repo.ok('litdoc rename "doc/b.txt#_old" "Much newer" && litdoc mv doc/b.txt doc/s/c.txt && litdoc lint');
  assert.equal(repo.read('doc/a.txt'), 'link:{l}/s/c.html#_much_newer[Much newer] link:s/c.html[]\n');
  assert.equal(repo.read('doc/s/c.txt'), 'Bee\n===\n\nMuch newer\n----------\n<<_much_newer,here>>\n');
});

test('a bibliography anchor may be a number', () => {
  assert.deepEqual(brokenIn({ 'a.adoc': '<<1>> <<2>>\n\n- [[[1]]] A book. [[2]]\n' }), ['#2']);
});
