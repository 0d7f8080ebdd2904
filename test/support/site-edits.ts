// A repository with a sample site, and seeded edits of everything that its verdicts rest on.
import fs from 'node:fs';
import { posix } from 'node:path';
import { seeded } from './random.ts';
import { Repo } from './repo.ts';
import type { SampleSite } from './sample-sites.ts';

const MARKDOWN = {
  link: (url) => `[x](${url})`,
  head: (line) => `---\n${line ?? 'title: T'}\n---`,
  fragments: ['one', 'two', 'q--a', 'q-a', 'tea', 'part'],
  blocks: ['## One', '## Q & A', 'Tea\n: A drink.', '## Other {#two}', '<a id="two"></a>'],
  part: '## Part',
};
const SYNTAXES = {
  md: MARKDOWN,
  mdx: MARKDOWN,
  qmd: MARKDOWN,
  Rmd: MARKDOWN,
  adoc: {
    link: (url) => `xref:${url}[x]`,
    head: (line) => `= T\n${line ?? ''}`,
    fragments: ['_one', 'one', 'x-one', '_one_2', 'two', '_part'],
    blocks: ['== One', '== Q & A', '[[two]]\nText.', 'image::i.png[]'],
    part: '// tag::t[]\n== Part\n// end::t[]',
  },
  rst: {
    link: (url) => `\`x <${url}>\`__`,
    head: (line) => `${line ?? ''}\n\nT\n=`,
    fragments: ['one', 'two', 'part'],
    blocks: ['One\n---', '.. _two:\n\nOther\n-----'],
    part: '.. _moved:\n\nPart\n----',
  },
};

/**
 * `edits` lists one edit of each kind, and one for each option of the site. Each returns what it did.
 * A plain site starts with its options off, and keeps its own files.
 */
export function siteWithEdits(site: SampleSite, seed: number, isPlain: boolean) {
  const { below, pick, times } = seeded(seed);
  const { extension = 'md', index = 'index', options = [], matter = [], includes = [], links = [] } = site;
  const syntax = SYNTAXES[extension];
  const inSite = (name) => posix.join(site.folder, `${name}.${extension}`);
  const pages = ['a', 'b', 'sub/c', `sub/${index}`].map(inSite);
  const parts = [inSite('part'), `shared/part.${extension}`];
  const outsider = `NOTES.${extension}`;
  const anchors = [...syntax.blocks, ...(site.blocks ?? [])];
  const linksTo = (url) => ['', ...syntax.fragments.map((id) => `#${id}`)].map((end) => syntax.link(url + end));
  const anyLink = () => pick([...links, ...linksTo(pick(site.urls))]);

  const blocksOf = new Map<string, string[]>([
    ...[...pages, outsider].map((path) => [path, [syntax.head(), ...anchors, ...times(2, anyLink)]]),
    ...parts.map((path) => [path, ['', syntax.part, anyLink()]]),
  ]);
  blocksOf.get(pages[0]).push(...includes.slice(0, 1));
  const [settingsFile] = Object.keys(site.files);
  const switchedOn = new Set(options.filter(() => !isPlain && below(3) === 0));
  const settings = () =>
    site.files[settingsFile].replace('@@', () => options.filter((one) => switchedOn.has(one)).join('\n'));
  const textOf = (path) => `${blocksOf.get(path).join('\n\n').trimStart()}\n`;

  // No edit touches these, and each asks about one target, so a verdict that is kept too long is not mended by chance.
  const questions = [...site.urls.map((url) => linksTo(url).join('\n\n')), ...links];
  const repo = new Repo({
    ...site.files,
    ...(settingsFile && { [settingsFile]: settings() }),
    ...Object.fromEntries([...blocksOf.keys()].map((path) => [path, textOf(path)])),
    // A tree of a few pages may be judged afresh each time.
    ...Object.fromEntries(Array.from({ length: 24 }, (_, n) => [inSite(`more/${n}`), `${syntax.head()}\n\n${n}\n`])),
    ...Object.fromEntries(questions.map((text, n) => [inSite(`links-${n}`), `${syntax.head()}\n\n${text}\n`])),
    'README.md': `${MARKDOWN.fragments.map((id) => `[x](${outsider}#${id}) [x](${pages[0]}#${id})`).join('\n\n')}\n`,
  });
  if (site.remote) repo.ok(`git remote add origin ${site.remote}`);

  const remove = (path) => fs.rmSync(`${repo.dir}/${path}`, { force: true });
  const put = (path, text = textOf(path)) => {
    remove(path);
    repo.write({ [path]: text });
    return `${path} is now ${JSON.stringify(text)}`;
  };
  const change = (path, how) => {
    how(blocksOf.get(path));
    return put(path);
  };
  const symlink = (path, target) => {
    remove(path);
    fs.symlinkSync(posix.relative(posix.dirname(path), target), `${repo.dir}/${path}`);
    return `${path} is now a symlink to ${target}`;
  };
  const toggle = (blocks, block) =>
    blocks.includes(block) ? blocks.splice(blocks.indexOf(block), 1) : blocks.push(block);
  const switchOption = (option) => {
    if (!switchedOn.delete(option)) switchedOn.add(option);
    return put(settingsFile, settings());
  };
  const removeOrRestore = (path, text) => {
    if (!fs.lstatSync(`${repo.dir}/${path}`, { throwIfNoEntry: false })) return put(path, text);
    remove(path);
    return `${path} is gone`;
  };

  const changeBlock = () => change(pick(pages), (blocks) => toggle(blocks, pick([...anchors, anyLink()])));
  const changeMatter = () =>
    change(pick(pages), (blocks) => blocks.splice(0, 1, syntax.head(pick([...matter, ...matter, 'title: [']))));
  const changeInclude = () =>
    below(2)
      ? change(pick(pages), (blocks) => toggle(blocks, pick(includes)))
      : change(pick(parts), (blocks) => toggle(blocks, pick([syntax.part, syntax.part, anyLink()])));
  const addSymlink = () =>
    pick([
      () => symlink(inSite('moved'), outsider),
      () => symlink(pick([...pages, ...parts]), pick([...pages, ...parts, outsider])),
      () => symlink(posix.join(site.folder, 'moved'), pick(['shared', posix.join(site.folder, 'sub')])),
    ])();
  const changePaths = () => {
    const [path, other] = [pick([...pages, ...parts]), pick([...pages, inSite('moved'), inSite(`b/${index}`)])];
    return below(2) ? removeOrRestore(path) : `${removeOrRestore(path)}, and ${put(other, textOf(path))}`;
  };
  const changeSiteFile = () => {
    const path = pick(Object.keys(site.files));
    return removeOrRestore(path, path === settingsFile ? settings() : site.files[path]);
  };
  const shuffled = (list) =>
    list
      .map((one) => [below(1000), one])
      .sort(([a], [b]) => a - b)
      .map(([, one]) => one);

  // Settings come first, while the pages that they bear on are whole.
  const edits = (): (() => string)[] => [
    ...shuffled(options.map((option) => () => switchOption(option))),
    ...shuffled([
      changeBlock,
      addSymlink,
      changePaths,
      ...(matter.length > 0 ? [changeMatter] : []),
      ...(includes.length > 0 ? [changeInclude] : []),
      ...(settingsFile && !isPlain ? [changeSiteFile] : []),
    ]),
  ];
  return { repo, edits };
}
