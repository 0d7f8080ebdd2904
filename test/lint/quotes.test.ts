import assert from 'node:assert/strict';
import { test } from 'node:test';
import { quotesOf } from '../../src/lint/quotes.ts';
import { Repo } from '../support/repo.ts';

const quoted = (repo) => {
  const { graph, problems } = repo.lint();
  const quotes = quotesOf(graph, problems);
  return problems.map((problem) => [quotes.get(problem).line, quotes.get(problem).raw]);
};

test('a problem is quoted as it is written, from the cache too', () => {
  const repo = new Repo({
    'a.md': '# — A\r\n\r\n😀 [a](ж\\_.md) —\r\nsee [some][two\r\nlines]\r\n',
    'b.md': Buffer.from('Caf\xe9 [a](\xe9.md)\n', 'latin1'),
  });
  const expected = [
    ['😀 [a](ж\\_.md) —', 'ж\\_.md'],
    ['see [some][two', 'two\r\nlines'],
    ['Café [a](é.md)', 'é.md'],
  ];
  assert.deepEqual(quoted(repo), expected);
  assert.deepEqual(quoted(repo), expected);
});

test('many problems on one line are all quoted, and do not each carry it', () => {
  const targets = Array.from({ length: 300 }, (_, i) => `${i}.md`);
  const line = targets.map((target) => `[a](${target})`).join(' ');
  const repo = new Repo({ 'a.md': line });
  assert.deepEqual(
    quoted(repo),
    targets.map((target) => [line, target]),
  );
  assert.equal(repo.lint().problems.filter(({ sourceLine }) => sourceLine).length, 1);
});
