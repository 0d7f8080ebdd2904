// What differs between generators is said in their own files, as members of `Generator` or facts of a `Site`.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { GENERATORS } from '../../src/sites/generators.ts';
import { PROJECT } from '../support/repo.ts';

const NAMES = Object.keys(GENERATORS);
const QUOTED_NAME = `'(?:${NAMES.join('|')})'`;
/** The file of conventions is common ground for the others. */
const OWN_FILE = new RegExp(`^sites/(${NAMES.filter((name) => name !== 'conventions').join('|')})(?:/|[.-])`);
const ownerOf = (file) => OWN_FILE.exec(file)?.[1];

/** The members that only one generator has, other than flags: to ask whether one is there is to ask for that generator. */
const members = Object.values(GENERATORS).flatMap((one) => Object.keys(one).filter((key) => one[key] !== true));
const TELLTALE = members.filter((name) => members.indexOf(name) === members.lastIndexOf(name));
const MEMBER = String.raw`(?:generatorOf\((?:[^()]|\([^()]*\))*\)|GENERATORS\[[^\]]*\]|\bgenerator)\.(?:${['publish', ...TELLTALE].join('|')})\b`;

const TESTS = [
  new RegExp(String.raw`\bgenerator [!=]== ${QUOTED_NAME}|GENERATORS(?:\.\w|\[')`),
  new RegExp(String.raw`${MEMBER}(?!\?\.|[.(])`),
];

function faultsIn(file, text) {
  const tests = text
    .split('\n')
    .filter((line) => TESTS.some((pattern) => pattern.test(line)) && !line.includes('const hasTable'));
  const imports = [...text.matchAll(/from '(\.[^']*)'/g)]
    .map(([, target]) => path.posix.join(path.posix.dirname(file), target))
    .filter((target) => ownerOf(target) && ownerOf(target) !== ownerOf(file) && file !== 'sites/generators.ts');
  return [...tests, ...imports].map((fault) => `${file}: ${fault.trim()}`);
}

test('the search finds each way of asking for a generator', () => {
  for (const line of [
    "graph.siteOf(page).generator === 'hugo'",
    'GENERATORS.jekyll.dialect(site)',
    'generatorOf(graph.siteOf(path)).withoutConfig !== undefined',
    'if (!generatorOf(site).publish) return [];',
    "import { fits } from '../sites/jekyll/entries.ts';",
  ])
    assert.equal(faultsIn('lint/rule.ts', line).length, 1, line);
});

test("nothing outside a generator's files asks for it, by name or by a telltale member", () => {
  const files = fs.readdirSync(`${PROJECT}/src`, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const faults = files.flatMap((name) =>
    faultsIn(name.replaceAll(path.sep, '/'), fs.readFileSync(`${PROJECT}/src/${name}`, 'utf8')),
  );
  assert.deepEqual(faults, []);
});
