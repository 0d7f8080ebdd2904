// Keeps the docs in step with the code.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { REGION_KINDS } from '../../src/authoring/refresh.ts';
import { parseCall } from '../../src/cli/parse.ts';
import { COMMANDS } from '../../src/cli/table.ts';
import { KEYWORD_PRESET } from '../../src/commitmsg/keywords.ts';
import { parseConfig } from '../../src/config/load.ts';
import { RULES } from '../../src/config/rules.ts';
import { CONFIG_SCHEMA, SITE_NAMES } from '../../src/config/schema.ts';
import { LANGUAGES } from '../../src/formats/source/languages.ts';
import { PROJECT, Repo } from '../support/repo.ts';

const read = (path) => fs.readFileSync(`${PROJECT}/${path}`, 'utf8');
const PAGES = fs
  .readdirSync(`${PROJECT}/docs`)
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const ALL = ['README.md', ...PAGES].map(read).join('\n');

/** The cells of the table whose first heading is `title`. */
function table(page, title) {
  const rows = read(`docs/${page}.md`)
    .split('\n\n')
    .find((block) => block.startsWith(`| ${title} |`))
    .trim()
    .split('\n');
  return rows.slice(2).map((row) =>
    row
      .replaceAll('`', '')
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

const namesIn = (page, title) =>
  table(page, title)
    .flatMap(([cell]) => cell.split(', '))
    .sort();

test('the commands and their flags', () => {
  assert.deepEqual(
    table('commands', 'command').map(([call, flags]) => [call.split(' ')[0], flags]),
    Object.entries(COMMANDS).map(([name, { flags = {} }]) => [
      name,
      Object.keys(flags)
        .map((flag) => `--${flag}`)
        .join(' '),
    ]),
  );
});

test('the rules, with their defaults and meanings', () => {
  assert.deepEqual(
    table('configuration', 'rule'),
    Object.entries(RULES).map(([name, rest]) => [name, ...rest]),
  );
});

test('the settings, sites, regions, keywords, languages, folders and pages', () => {
  assert.deepEqual(namesIn('configuration', 'key'), Object.keys(CONFIG_SCHEMA.properties).slice(1).sort());
  assert.deepEqual(namesIn('sites', '`generator`'), SITE_NAMES.toSorted());
  assert.deepEqual(namesIn('authoring', 'kind'), Object.keys(REGION_KINDS).sort());
  assert.deepEqual(namesIn('commit-messages', 'keyword'), Object.keys(KEYWORD_PRESET.keywords({})).sort());
  assert.deepEqual(
    /The languages are ([^.]+)/.exec(ALL)[1].split(/,\s| and /),
    LANGUAGES.map(({ name }) => name),
  );
  const folders = fs.readdirSync(`${PROJECT}/src`).filter((name) => !name.includes('.'));
  assert.deepEqual(
    namesIn('architecture', 'folder'),
    folders.map((name) => `src/${name}`),
  );
  assert.deepEqual(
    PAGES.filter((page) => !read('README.md').includes(`(${page})`)),
    [],
  );
});

test('every call in the docs and in the help is well formed', () => {
  const inDocs = [...ALL.matchAll(/(?<=^|`)litdoc ([a-z-]+(?: [^`|\n]*)?)(?=`|$|\|)/gm)].map((match) => match[1]);
  const inHelp = Object.values(COMMANDS).flatMap(({ examples }) => examples.map(([call]) => call));
  const calls = [...inDocs, ...inHelp].filter(
    (call) => Object.hasOwn(COMMANDS, call.split(' ')[0]) && call.includes(' '),
  );
  assert.ok(calls.length > 50);
  for (const call of calls)
    assert.equal(parseCall(call.replace(/ (?:#|>).*/, '').match(/"[^"]*"|\S+/g)).kind, 'run', call);
});

test('every config in the docs is valid', () => {
  const configs = [...ALL.matchAll(/^```jsonc\n([^`]*)/gm)];
  assert.ok(configs.length > 5);
  for (const [, text] of configs) assert.ok(Object.keys(parseConfig(Buffer.from(text), 'docs')).length > 0);
});

test("the README's sample output is what litdoc prints", () => {
  const repo = new Repo({
    'docs/a.md': `${'\n'.repeat(6)}See [this](b.md#instalation).\n`,
    'docs/b.md': '# Installation\n',
  });
  assert.ok(repo.sh('litdoc lint').stdout.startsWith(/```text\n([^`]*)/.exec(read('README.md'))[1]));
  assert.deepEqual(
    repo.json('litdoc lint').problems,
    JSON.parse(/```json\n([^`]*)/.exec(read('docs/commands.md'))[1]).problems,
  );
});

test('imports point left in the picture', () => {
  const order = [
    'base',
    'config',
    ...read('docs/architecture.md')
      .match(/^git > .*/m)[0]
      .split(/ > |, /),
  ];
  const backwards = order.flatMap((folder, rank) =>
    fs
      .readdirSync(`${PROJECT}/src/${folder}`, { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .flatMap((name) =>
        [...read(`src/${folder}/${name}`).matchAll(/from '(?:\.\.\/)+(\w+)\//g)]
          .filter((match) => order.indexOf(match[1]) > rank)
          .map((match) => `${folder}/${name} -> ${match[1]}`),
      ),
  );
  assert.deepEqual(backwards, []);
});
