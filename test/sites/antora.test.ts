import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const [A, PAGES] = ['modules/ROOT/pages/a.adoc', 'modules/ROOT/pages'];
const site = (files, settings = '') => ({ 'antora.yml': `name: tea\nversion: '2'\n${settings}`, ...files });
const xrefs = (...targets) => targets.map((target) => `xref:${target}[]\n\n`).join('');
const PLAYBOOK = 'site: { url: "https://example.org" }\ncontent: { sources: [{ url: ., branches: HEAD }] }\n';

/** Each has the site, its broken links, and those that are not judged. */
const CASES = {
  'roots and versions': [
    site({
      [A]: xrefs('b.adoc', '1@c.adoc', 'c.adoc', 'tea::c.adoc', '0@c.adoc', 'milk::c.adoc'),
      'more/antora.yml': "name: tea\nversion: '2'",
      [`more/${PAGES}/b.adoc`]: '',
      'old/antora.yml': "name: tea\nversion: '1'",
      [`old/${PAGES}/c.adoc`]: '',
    }),
    ['c.adoc', 'tea::c.adoc'],
    ['0@c.adoc', 'milk::c.adoc'],
  ],
  'paths with dots, and hidden pages': [
    site({
      [A]: '',
      [`${PAGES}/_h.adoc`]: '',
      [`${PAGES}/s/b.adoc`]: xrefs('./b.adoc', './../a.adoc', '../a.adoc', './a.adoc', '_h.adoc'),
    }),
    ['./a.adoc', '_h.adoc'],
  ],
  'nav and start_page': [
    site(
      { [A]: '', 'nav.adoc': xrefs('a.adoc', 'b.adoc') },
      'start_page: no.adoc\nnav: [nav.adoc, modules/ROOT/nav.adoc]\n',
    ),
    ['no.adoc', 'modules/ROOT/nav.adoc', 'b.adoc'],
  ],
  aliases: [
    site({
      [A]: `= A\n:page-aliases: old.adoc, gone:x\n\n[#id]\n${xrefs('old.adoc#id', 'gone:x.adoc', 'old.adoc#no')}`,
    }),
    ['old.adoc#no'],
  ],
  'attachments and links': [
    site({
      [A]: `${xrefs('attachment$f.pdf', 'attachment$no.pdf')}link:{attachmentsdir}/f.pdf[] link:{attachmentsdir}/g.pdf[] link:a.html[] link:a.adoc[] link:api/x.html[]\n`,
      'modules/ROOT/attachments/f.pdf': '',
    }),
    ['attachment$no.pdf', 'attachments$/g.pdf', 'a.adoc'],
    ['api/x.html'],
  ],
  'a partial is read where it is included, as far as its tag goes': [
    site({
      [A]: '[#id]\ninclude::m:partial$p.adoc[tag=t]\n\n----\ninclude::example$e.js[tags=one;two]\n----\n',
      'modules/ROOT/examples/e.js': '// tag::one[]\n// end::one[]\n',
      'modules/m/pages/b.adoc': '',
      'modules/m/partials/p.adoc': `// tag::t[]\n<<id>>\n\n${xrefs('a.adoc', 'b.adoc')}// end::t[]\n${xrefs('c.adoc')}`,
    }),
    ['example$e.js', 'b.adoc'],
    ['c.adoc'],
  ],
  'a playbook of the whole site': [
    site({
      'antora-playbook.yml': `${PLAYBOOK}asciidoc: { attributes: { idprefix: '', home: no.adoc } }`,
      [A]: `== Green Tea\n\n${xrefs('a.adoc#green_tea', 'a.adoc#green-tea', '{home}', 'milk::a.adoc')}`,
    }),
    ['a.adoc#green-tea', 'no.adoc', 'milk::a.adoc'],
  ],
  'the collector': [
    site(
      { [A]: `${xrefs('api/x.adoc', 'x.adoc')}include::example$s.js[]\n\ninclude::example$no.js[]\n`, 'src/s.js': '' },
      'ext: { collector: [{ run: make, scan: { dir: out, into: modules/ROOT/pages/api } }, { scan: { dir: src, into: modules/ROOT/examples } }] }',
    ),
    ['x.adoc', 'example$no.js'],
    ['api/x.adoc'],
  ],
  'an include outside the tag is not followed': [
    site({
      [A]: 'include::m:partial$p.adoc[tag=t]\n',
      'modules/m/partials/p.adoc': '// tag::t[]\n// end::t[]\ninclude::q.adoc[]\n',
      'modules/m/partials/q.adoc': xrefs('b.adoc'),
      'modules/m/pages/b.adoc': '',
    }),
    [],
  ],
  "a page has only the anchors of the tag that it includes, and none of its includer's": [
    site({
      [A]: '[#outer]\n<<in>> <<out>> <<Inner Title>>\n\ninclude::page$b.adoc[tag=t]\n',
      [`${PAGES}/b.adoc`]: '// tag::t[]\n[#in]\n== Inner Title\n// end::t[]\n\n[#out]\n<<outer>>\n',
    }),
    ['#out', '#outer'],
  ],
  'a page has no frame of its own': [site({ [A]: '<<content>> <<preamble>>\n' }), ['#content']],
  'literal table cells': [
    site({ [A]: '|===\n|[source]\nimage:a.png[]\nl|image:b.png[]\n|image:c.png[]\n|===\n' }),
    ['c.png'],
  ],
  'broken settings': [{ 'antora.yml': 'name: [', [A]: xrefs('a.adoc', 'b.adoc') }, ['b.adoc']],
};
for (const [name, [files, broken, unjudged = []]] of Object.entries(CASES))
  test(`Antora: ${name}`, () => assert.deepEqual([brokenIn(files), unjudgedIn(files)], [broken, unjudged]));

test('mv of a module rewrites references, nav and start_page', () => {
  const settings = (name) => `start_page: ${name}:b.adoc\nnav:\n- modules/${name}/nav.adoc\n`;
  const files = { [A]: xrefs('m:b.adoc'), 'modules/m/pages/b.adoc': '', 'modules/m/nav.adoc': xrefs('b.adoc') };
  const repo = new Repo(site(files, settings('m')));
  repo.ok('git add -A && litdoc mv modules/m modules/n');
  assert.deepEqual(
    ['antora.yml', A, 'modules/n/nav.adoc'].map((path) => repo.read(path)),
    [site({}, settings('n'))['antora.yml'], xrefs('n:b.adoc'), xrefs('b.adoc')],
  );
});

test('the hook accepts a renamed page with an alias, and reports a deleted module', () => {
  const repo = new Repo();
  repo.commit(site({ [A]: xrefs('m:b.adoc'), 'modules/m/pages/b.adoc': '= B\n' }));
  repo.write({ 'modules/m/pages/c.adoc': '= B\n:page-aliases: b.adoc\n' });
  repo.ok('git rm -q modules/m/pages/b.adoc && git add -A && litdoc lint --staged');
  repo.fails('git rm -qrf modules/m && litdoc lint --staged', 1, /a\.adoc:1/);
});
