import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

/** Checks the first fix of each destination, written in `page`. None may be certain. */
function assertGuesses(page: string, files: Record<string, string>, expected: Record<string, string | undefined>) {
  const links = Object.keys(expected).map((target) => `[x](${target})\n\n`);
  const { problems } = new Repo({ ...files, [page]: `${links.join('')}${files[page] ?? ''}` }).lint();
  assert.deepEqual(Object.fromEntries(problems.map(({ target, fixes }) => [target, fixes[0]?.text])), expected);
  assert.ok(problems.every(({ fixes }) => !fixes[0]?.certain));
}

test('a forgotten #, https:// or mailto: is offered', () => {
  assertGuesses(
    'a.md',
    { 'a.md': '## Prior art\n', 'b.md': '## Setup\n', 'manual/c.md': '' },
    {
      'prior-art': '#prior-art',
      'b.md/setup': 'b.md#setup',
      'example.org/manual': 'https://example.org/manual',
      'team@example.org': 'mailto:team@example.org',
      'logo@2x.png': undefined,
      'main.rs': undefined,
    },
  );
});

test('the longest matching end of a path wins, then the page that has the anchor', () => {
  const files = {
    'docs/setup.md': '',
    'far/away/linux/setup.md': '',
    'far/mac/setup.md': '## Homebrew\n',
    'far/storage/README.md': '',
    'text/1040-reform.md': '',
    'far/api-tracing.md': '',
  };
  assertGuesses('docs/a.md', files, {
    'linux/setup.md': '../far/away/linux/setup.md',
    'old/setup.md#homebrew': '../far/mac/setup.md#homebrew',
    'storage/README.md': '../far/storage/README.md',
    '../text/1040/reform.md': '../text/1040-reform.md',
    '../far/tracing-api.md': '../far/api-tracing.md',
  });
});

test('a URL gets the guesses that its source would', () => {
  const book = {
    'book.toml': '[book]\n',
    'src/SUMMARY.md': '- [A](sub/a.md)\n- [B](b.md)\n- [D](driver/intro.md)\n',
    'src/b.md': '# B\n\n## The first steps\n',
    'src/driver/intro.md': '# Driver\n',
  };
  assertGuesses('src/sub/a.md', book, {
    'b.html': '../b.html',
    'b.html#first-steps': '../b.html#the-first-steps',
    '../driver.html': '../driver/intro.html',
  });
  const site = { 'hugo.toml': 'title = "T"\n', 'content/drinks/tea/index.md': '---\ntitle: Tea\n---\n' };
  assertGuesses('content/a.md', site, { '/food/tea/': '/drinks/tea/' });
});

test('a heading is found by its words, and by the text of the link', () => {
  assertGuesses(
    'a.md',
    { 'b.md': '## Field: EventName\n## Scope of UB risk\n', 'crater.md': '' },
    {
      'b.md#crater': 'crater.md',
      'b.md#event-name': 'b.md#field-eventname',
      'b.md#scope-of-collision-risk': 'b.md#scope-of-ub-risk',
    },
  );
  const repo = new Repo({ 'a.md': '[Known limits](#caveats)\n\n## Known limits\n' });
  assert.equal(repo.lint().problems[0].fixes[0].text, '#known-limits');
});

test('a link to a built page keeps its .html', () => {
  const { problems } = new Repo({ 'doc/tea/brew.adoc': '= Brew\n', 'doc/tea/a.adoc': 'link:../brew.html[B]\n' }).lint();
  assert.equal(problems[0].fixes[0].text, 'brew.html');
});

test("a link to a page's source is never mended unasked, and nbsphinx makes it work", () => {
  const project = (extensions) => ({
    'docs/conf.py': `project = 'Tea'\nextensions = ${extensions}\n`,
    'docs/index.rst': 'Home\n====\n\n.. toctree::\n\n   brew\n\nSee `brewing <brew.rst>`_.\n',
    'docs/brew.rst': 'Brew\n====\n',
  });
  const [fix] = new Repo(project('[]')).lint().problems[0].fixes;
  assert.equal(fix.certain, false);
  assert.deepEqual(new Repo(project("['nbsphinx']")).broken(), []);
});

test('a slip is found in a large folder', () => {
  const files = Object.fromEntries(Array.from({ length: 600 }, (_, n) => [`compiler-error-c${2000 + n}.md`, '']));
  assertGuesses(
    'a.md',
    { ...files, 'installation.md': '', 'api-tracing.md': '' },
    {
      'compiler-eror-c2517.md': 'compiler-error-c2517.md',
      'compiler-error-c2517x.md': 'compiler-error-c2517.md',
      'compiler-error-c2517.txt': 'compiler-error-c2517.md',
      'isntallation.md': 'installation.md',
      'tracing-api.md': 'api-tracing.md',
    },
  );
});

test('an anchor that just one other page has is offered there', () => {
  const files = { 'b.md': '## Staleness\n## Usage\n', 'c.md': '## Usage\n' };
  assertGuesses('a.md', files, { '#staleness': 'b.md#staleness', '#usage': undefined });
});

test('a stub is followed, and not offered', () => {
  const files = {
    'old/brew.md': '# Brewing\n\nThis page has moved to [the guide](../mid/steep.md).\n',
    'mid/steep.md': 'Moved: [here](../new/making.md)\n',
    'new/making.md': '# Making\n\n## Water\n',
    'old/cups.md': 'This file has moved to https://tea.example/cups.\n',
    'old/pots.md': '---\nredirect_to: ../new/making.md#water\n---\n',
    'old/shed.md': '# Shed\n\nThe kettle was moved to the [kitchen](../new/making.md).\n',
    'old/wiki.md': 'This page was migrated from https://tea.example/wiki.\n',
    'old/ring.md': 'Moved to [there](round.md).\n',
    'old/round.md': 'Moved to [there](ring.md).\n',
  };
  assertGuesses('a.md', files, {
    'brew.md': 'new/making.md',
    'brew.md#water': 'new/making.md#water',
    'old/brew.md#water': 'new/making.md#water',
    'old/brew.md#milk': 'new/making.md',
    'cups.md': 'https://tea.example/cups',
    'pots.md': 'new/making.md#water',
    'shed.md': 'old/shed.md',
    'wiki.md': 'old/wiki.md',
    'ring.md': 'old/ring.md',
  });
});
