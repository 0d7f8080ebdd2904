// Random Jekyll sites. The plugins of GitHub Pages must be installed: relative-links, optional-front-matter,
// readme-index, redirect-from and feed. The scaffold needs the theme minima.
import { rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type Random, replaceIn, run, type Scaffold, type Trial } from '../trial.ts';

const STYLES = [
  'date',
  'pretty',
  'none',
  'ordinal',
  '/:title/',
  '/blog/:year/:slug',
  '/:categories/:short_year/:i_month/:title:output_ext',
];
const COLLECTION_STYLES = ['', '/:path/', '/:collection/:name', '/:collection/:title/', '/n/:path:output_ext'];
const PAGES_PLUGINS = ['relative-links', 'optional-front-matter', 'readme-index'];
const SOURCES = [
  'index.md',
  'about.md',
  'guide/index.md',
  'guide/tea.md',
  'guide/deep/Milk.markdown',
  'guide/form.html',
  'extra/README.md',
  'hidden/secret.md',
  '_notes/one.md',
  '_notes/sub/Two_b.md',
  '_posts/2020-01-02-first.md',
  '_posts/old/2021-12-31-Second.md',
  'news/_posts/2022-03-04-third.md',
];
const MOVES: [string, string][] = [
  ['guide', 'manual/guide'],
  ['guide/deep', 'deep'],
  ['_notes/sub', '_notes/other'],
  ['about.md', 'guide/us.md'],
  ['news', 'press'],
  ['img', 'assets/img'],
  ['_posts/2020-01-02-first.md', '_posts/2020-02-03-premier.md'],
];
const HEADINGS = [
  '## Water',
  '## 1. Hot & cold',
  '## A -- B `--c`',
  '## Leaves\n{: #own}',
  '<div markdown="1">\n## Boxed\n</div>',
  '{% include part.md %}',
];
const FRAGMENTS = [
  'water',
  '1-hot--cold',
  'hot--cold',
  'a--b---c',
  'a----b---c',
  'own',
  'leaves',
  'boxed',
  'from-part',
  'frame',
  'Water',
];

function frontMatterOf({ below, pick }: Random, path: string, index: number): string {
  const fields = [
    below(6) === 0 && `permalink: ${pick([`/p${index}/`, `/p${index}.html`, `p${index}`])}`,
    below(6) === 0 && `redirect_from: /was${index}/`,
    below(2) === 0 && 'layout: frame',
    path.includes('_posts') &&
      pick(['categories: Hot drinks', 'category: tea', 'date: 2020-01-02 23:30:00 -0800', 'slug: my-slug', '']),
  ];
  return `---\n${fields.map((field) => (field ? `${field}\n` : '')).join('')}---\n`;
}

/** URLs that a source may have under some settings, so that many are right and many are nearly so. */
function guessesAt(path: string, index: number): string[] {
  const [, year, month, day, title] = /(\d{4})-(\d\d)-(\d\d)-(\w+)/.exec(path) ?? [];
  const [stem, name] = [path.replace(/^_|(?:index|README)?\.\w+$/g, ''), posix.parse(path).name];
  const stems = title
    ? ['', 'news/', 'tea/', 'hot/drinks/']
        .flatMap((kind) => [`${kind}${year}/${month}/${day}/${title}`, kind + title])
        .concat(`2020/01/03/${title}`, `blog/${year}/${title.toLowerCase()}`)
    : [stem, stem, stem, stem.replace('notes/', ''), `notes/${name}`, `d/${name}`];
  return [...stems, `p${index}`, `was${index}`].flatMap((one) =>
    /(?:^|\/)$/.test(one) ? [`/${one}`] : [`/${one}/`, `/${one}.html`, `/${one}`],
  );
}

const scaffold: Scaffold = {
  create(folder) {
    run(folder, 'jekyll', 'new', '--skip-bundle', '.');
    replaceIn(folder, '_config.yml', /^plugins:\n/m, '$&  - jekyll-redirect-from\n');
  },
  pages: '',
  titleIsField: true,
  destinations: (page) => [`{% link ${page} %}`, page.replace('.md', '.html')],
  redirects: true,
  build(folder) {
    rmSync(join(folder, 'Gemfile'));
    run(folder, 'jekyll', 'build', '--strict_front_matter', '--disable-disk-cache');
    return join(folder, '_site');
  },
};

export const trial: Trial = {
  program: 'jekyll',
  write(random) {
    const { below, pick, times } = random;
    const [baseurl, root, isOnPages] = [pick(['', '/shop']), pick(['', 'site/']), below(2) === 0];
    const collectionStyle = pick(COLLECTION_STYLES);
    const config = [
      `baseurl: "${baseurl}"`,
      `permalink: ${pick(STYLES)}`,
      `timezone: ${pick(['UTC', 'America/Los_Angeles'])}`,
      root && 'source: site',
      `collections:\n  notes:\n    output: true${collectionStyle && `\n    permalink: ${collectionStyle}`}`,
      below(3) === 0 && 'defaults:\n  - scope: { path: guide/deep }\n    values: { permalink: "/d/:basename/" }',
      'exclude: [hidden]',
      `plugins: [${['redirect-from', ...(isOnPages ? PAGES_PLUGINS : [])].map((name) => `jekyll-${name}`)}]`,
    ];
    let label = 0;
    const linkFrom = (from: string): string => {
      const index = below(SOURCES.length);
      const to = SOURCES[index] as string;
      const [url, fragment] = [pick(guessesAt(to, index)), below(3) === 0 ? `#${pick(FRAGMENTS)}` : ''];
      const post = /^(.*)_posts\/(.*)\.md$/.exec(to);
      // A tag that finds nothing stops the build.
      const tag = post
        ? `{% post_url ${post[1]}${post[2]} %}`
        : `{% link ${/^(?:hidden|extra)/.test(to) ? 'img/a.png' : to} %}`;
      const destination = pick([
        baseurl + url + fragment,
        `{{ site.baseurl }}${url}${fragment}`,
        `{{ '${url}' | relative_url }}${fragment}`,
        `{{ "${url}${fragment}" | prepend: site.baseurl }}`,
        tag + (tag.includes('png') ? '' : fragment),
        posix.relative(posix.dirname(from), to) + fragment,
        `${pick(['', './'])}${posix.basename(url) || 'tea'}${fragment}`,
        `#${pick(FRAGMENTS)}`,
        `{{ site.baseurl }}/img/${pick(['a', 'b'])}.png`,
      ]);
      label++;
      return from.endsWith('.html') || below(6) === 0
        ? `<a href="${destination}">L${label}</a>`
        : `[L${label}](${destination})`;
    };
    const pages = SOURCES.map((path, index) => {
      // A page without front matter is read on the forge too, so the build alone cannot judge its links.
      if (path.includes('README')) return [root + path, `P${index}\n\n## Water\n`];
      const headings = path.endsWith('.html') ? ['<h2 id="water">Water</h2>'] : HEADINGS.filter(() => below(3) > 0);
      const links = path.startsWith('hidden') ? [] : times(14, () => linkFrom(path));
      return [
        root + path,
        `${frontMatterOf(random, path, index)}${[`P${index}`, ...headings, ...links].join('\n\n')}\n`,
      ];
    });
    const [from, to] = pick(MOVES);
    return {
      files: {
        '_config.yml': `${config.filter(Boolean).join('\n')}\n`,
        Gemfile: "gem 'jekyll'\n",
        [`${root}_layouts/frame.html`]: '<main id="frame">{{ content }}</main>\n',
        [`${root}_includes/part.md`]: '## From part\n',
        [`${root}img/a.png`]: '',
        ...Object.fromEntries(pages),
      },
      base: `${baseurl}/`,
      move: [root + from, root + to],
    };
  },
  scaffold,
  build(folder) {
    rmSync(join(folder, 'Gemfile'));
    run(folder, 'jekyll', 'build', '--quiet', '--disable-disk-cache');
    return join(folder, '_site');
  },
};
