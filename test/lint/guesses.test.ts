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
