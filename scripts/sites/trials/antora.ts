// Random Antora sites: two components, one of them in two roots and two versions, with a playbook in the tree.
import { join, posix } from 'node:path';
import { type Random, run, type Sample, type Trial } from '../trial.ts';

interface Page {
  root: string;
  component: string;
  version: string;
  module: string;
  path: string;
}

const ROOTS = [
  { root: 'docs', component: 'tea', version: '2.0', modules: ['ROOT', 'pots'] },
  { root: 'extra', component: 'tea', version: '2.0', modules: ['pots', 'cups'] },
  { root: 'old', component: 'tea', version: '1.0', modules: ['ROOT'] },
  { root: 'other', component: 'milk', version: '_', modules: ['ROOT'] },
];
const MOVES: Sample['move'][] = [
  ['docs/modules/ROOT/pages/sub', 'docs/modules/ROOT/pages/deep/er'],
  ['docs/modules/ROOT/pages/sub', 'docs/modules/pots/pages/moved'],
  ['docs/modules/pots', 'docs/modules/kettles'],
  ['docs/modules/ROOT/pages/docs-a.adoc', 'other/modules/ROOT/pages/moved.adoc'],
  ['docs/modules/ROOT/partials/part.adoc', 'docs/modules/pots/partials/in/part.adoc'],
  ['docs/modules/ROOT/images/cup.svg', 'docs/modules/pots/images/mug.svg'],
  ['docs', 'manual'],
];

function write({ pick, below }: Random): Sample {
  const files: Record<string, string> = {};
  const pages: Page[] = ROOTS.flatMap(({ modules, ...root }) =>
    modules.flatMap((module) =>
      ['a', 'sub/b', 'sub/c'].map((name) => ({ ...root, module, path: name.replace(/\w$/, `${root.root}-$&.adoc`) })),
    ),
  );
  let labels = 0;
  const idOf = (from: Page, to: Page): string => {
    const path = pick([
      to.path,
      to.path,
      to.path,
      to.path,
      `was-${posix.basename(to.path)}`,
      'none.adoc',
      '_hidden.adoc',
    ]);
    const full = `${to.version}@${to.component}:${to.module}:${path}`;
    const near = [path, `${to.module}:${path}`, `./${posix.relative(posix.dirname(from.path), path)}`, `page$${path}`];
    return pick([full, `${to.component}:${to.module}:${path}`, `${to.component}::${path}`, ...near, ...near]);
  };
  const linksIn = (from: Page, count: number): string =>
    Array.from({ length: count }, () => {
      const to = pick(below(3) ? pages.filter(({ root }) => root === from.root) : pages);
      const [label, fragment] = [`L${labels++}`, pick(['_green_tea', 'green-tea', 'own', 'none', 'shared'])];
      return pick([
        `xref:${idOf(from, to)}[${label}]`,
        `xref:${idOf(from, to)}[${label}]`,
        `xref:${idOf(from, to)}#${fragment}[${label}]`,
        `<<${fragment},${label}>>`,
        `image:${pick(['cup.svg', 'ROOT:cup.svg', 'tea::cup.svg', 'none.svg'])}[${label}]`,
        `xref:${pick(['', 'ROOT:'])}attachment$${pick(['menu.txt', 'none.txt'])}[${label}]`,
        `xref:{start}[${label}]`,
      ]);
    }).join('\n\n');
  for (const [i, page] of pages.entries()) {
    const alias = below(2) ? `:page-aliases: was-${posix.basename(page.path)}\n` : '';
    const include =
      page.root === 'docs'
        ? pick(['', 'include::ROOT:partial$part.adoc[]', 'include::ROOT:partial$part.adoc[tag=top]'])
        : '';
    files[`${page.root}/modules/${page.module}/pages/${page.path}`] =
      `= P${i}\n${alias}\n== Green Tea\n\n[#own]\n== Other\n\n${linksIn(page, 6)}\n\n${include}\n`;
  }
  const [first] = pages as [Page];
  files['docs/modules/ROOT/partials/part.adoc'] =
    `// tag::top[]\n[#shared]\nText.\n\n${linksIn(first, 3)}\n\n// end::top[]\n\nxref:tea::docs-a.adoc[L${labels++}]\n`;
  files['docs/modules/ROOT/pages/_hidden.adoc'] = '= Hidden\n';
  files['docs/modules/ROOT/images/cup.svg'] = '<svg>P900</svg>\n';
  files['docs/modules/ROOT/attachments/menu.txt'] = 'P901\n';
  files['docs/modules/ROOT/nav.adoc'] =
    `* xref:sub/docs-b.adoc[L${labels++}]\n* xref:pots:docs-a.adoc[L${labels++}]\n* xref:none.adoc[L${labels++}]\n`;
  for (const { root, component, version } of ROOTS) {
    const more = root === 'docs' ? 'start_page: ROOT:docs-a.adoc\nnav:\n- modules/ROOT/nav.adoc\n' : '';
    files[`${root}/antora.yml`] = `name: ${component}\nversion: ${version === '_' ? '~' : `'${version}'`}\n${more}`;
  }
  const ids = pick(['', "    idprefix: ''\n    idseparator: '-'\n"]);
  files['antora-playbook.yml'] =
    `site:\n  url: https://example.org\ncontent:\n  sources:\n  - url: .\n    branches: HEAD\n    start_paths: [${ROOTS.map(({ root }) => root).join(', ')}]\n` +
    `ui:\n  bundle:\n    url: ./ui\nasciidoc:\n  attributes:\n    start: milk::other-a.adoc\n${ids}`;
  files['ui/layouts/default.hbs'] =
    '<h1>{{page.title}}</h1>{{{page.contents}}}{{#each page.navigation}}{{#each items}}<a href="{{url}}">{{{content}}}</a>{{/each}}{{/each}}\n';
  files['ui/layouts/404.hbs'] = 'Not found\n';
  return { files, base: '/', move: pick(MOVES) };
}

export const trial: Trial = {
  program: 'antora',
  write,
  build(folder) {
    run(folder, 'antora', '--log-level', 'silent', '--cache-dir', join(folder, '.cache'), 'antora-playbook.yml');
    return join(folder, 'build/site');
  },
};
