// Random editing in a tree of several formats and sites, beside a twin in which every buffer is saved at once.
import fs from 'node:fs';
import { posix } from 'node:path';
import { seeded } from './random.ts';
import { Repo } from './repo.ts';

const MARKDOWN = [
  ...['README.md', 'notes/a.md', 'notes/é b.md', 'docs/index.md', 'docs/guide/tea.md', 'docs/milk.md'],
  ...['blog/content/one.md', 'blog/content/two.md', 'tests/fixtures/t.md', 'out/made.md', 'fresh/new.md'],
  ...['a', 'b', 'c', 'd'].map((name) => `web/${name}.md`),
];
const PAGES = [...MARKDOWN, 'book/main.adoc', 'book/part.adoc', 'text/a.rst', 'page.html', 'src/code.ts'];
const SETTINGS = {
  '.litdoc.json': [
    { rules: { 'orphan-page': 'warning' } },
    { exclude: ['notes/**'], rules: { 'missing-anchor': 'warning' } },
    { include: ['docs/**', 'tests/**'] },
    { formats: { 'text/*': 'markdown' } },
  ].map((config) => JSON.stringify(config)),
  'mkdocs.yml': ['nav:\n  - index.md\n  - milk.md\n', 'use_directory_urls: false\n', 'docs_dir: notes\n'].map(
    (text) => `site_name: Tea\n${text}`,
  ),
  'blog/hugo.toml': ['baseURL = "https://example.com/"\n', 'baseURL = "https://example.com/"\nuglyURLs = true\n'],
};
const WORDS = ['tea', 'milk', 'water'];

/** `step` changes one file, and says what its buffer now holds and whether the disk was touched. */
export function editingSession(seed) {
  const { below, pick, times } = seeded(seed);
  const target = (from) => {
    const to = pick(PAGES);
    const way = posix.relative(posix.dirname(from), to).replace(' ', '%20');
    const url = `/${posix.basename(to, '.md')}/`.replace(' ', '%20');
    const own = from.startsWith('web/') ? `/${pick(['a', 'b', 'c', 'd'])}` : way;
    return pick([own, own, own, way, url, '']) + pick(['', `#${pick(WORDS)}`]);
  };
  const blocks = (path) =>
    ({
      md: [
        ...[`# ${pick(WORDS)}`, `😀 é [x](${target(path)})`, `[y](${target(path)}) [z](${target(path)})`],
        ...[
          `[x][${pick(WORDS)}]`,
          '<!-- litdoc-ignore-next-line -->\n[x](gone.md)',
          `[x]({{< ref "${pick(['one', 'two'])}" >}})`,
        ],
      ],
      adoc: [`[[${pick(WORDS)}]]\n== Title`, `<<${pick(WORDS)}>>`, `link:${target(path)}[x]`, 'include::part.adoc[]'],
      rst: [`${pick(WORDS)}\n=====`, `\`x <${target(path)}>\`_`, `\`${pick(WORDS)}\`_`],
      html: [`<h2 id="${pick(WORDS)}">é</h2>`, `<a href="${target(path)}">x</a>`],
      ts: [`// 😀 See [x](${target(path)}).`, 'const one = table[0](a.md);'],
    })[path.split('.').at(-1)];
  const textOf = (path) => {
    if (SETTINGS[path]) return pick(SETTINGS[path]);
    const head = path.endsWith('.md') && below(3) === 0 ? `---\n${pick(['id', 'slug'])}: ${pick(WORDS)}\n---\n` : '';
    const text = `${head}${times(6, () => pick(blocks(path))).join('\n\n')}\n`;
    return text.replaceAll('\n', pick(['\n', '\n', '\r\n']));
  };
  const paths = [...PAGES, ...Object.keys(SETTINGS)];
  const disk = Object.fromEntries(paths.filter((path) => path !== 'fresh/new.md').map((path) => [path, textOf(path)]));
  const [repo, saved] = [0, 1].map(() => new Repo({ ...disk, '.gitignore': 'out/\n' }));
  const buffers = new Map();
  const put = (one, path, text) =>
    text === undefined ? fs.rmSync(`${one.dir}/${path}`, { force: true }) : one.write({ [path]: text });
  const step = () => {
    const deed = pick(['edit', 'edit', 'type', 'type', 'type', 'close', 'save', 'write', 'remove']);
    const isOfBuffer = ['type', 'close', 'save'].includes(deed) && buffers.size > 0;
    const path = pick(isOfBuffer ? [...buffers.keys()] : paths);
    const old = buffers.get(path);
    if (deed === 'close') buffers.delete(path);
    else if (deed === 'type' && old && !SETTINGS[path]) {
      const signs = [...old];
      signs.splice(below(signs.length), below(3), pick(['', 'x', '#', '`', '\n', '😀', ']']));
      buffers.set(path, signs.join(''));
    } else if (deed === 'edit' || deed === 'type') buffers.set(path, textOf(path));
    // Whether an ignored file is there can be seen only once it is saved.
    else if (deed !== 'remove' || !path.startsWith('out/'))
      disk[path] = deed === 'remove' ? undefined : (deed === 'save' && old) || textOf(path);
    const isOnDisk = ['save', 'write', 'remove'].includes(deed);
    if (isOnDisk) put(repo, path, disk[path]);
    put(saved, path, buffers.get(path) ?? disk[path]);
    return { path, buffer: buffers.get(path), isOnDisk };
  };
  return { repo, saved, step };
}
