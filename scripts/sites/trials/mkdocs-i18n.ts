// Random MkDocs sites with the i18n plugin: languages by suffix or by folder, with and without fallback.
import { posix } from 'node:path';
import { lacksInPython, type Random, type Sample, type Trial } from '../trial.ts';
import { trial as mkdocs } from './mkdocs.ts';

const PAGES = ['index.md', 'tea.md', 'guide/index.md', 'guide/milk.md', 'guide/deep/cups.md'];
const IMAGES = ['img/cup.svg', 'img/pot.svg'];

function write({ below, pick, times }: Random): Sample {
  const byFolder = below(2) === 0;
  const pathOf = (name: string, code: string): string =>
    !code ? name : byFolder ? `${code}/${name}` : name.replace(/\.\w+$/, `.${code}$&`);
  const urlOf = (name: string): string => name.replace('index.md', '').replace('.md', '/');
  let [label, mark] = [0, 0];
  const linkFrom = (page: string): string => {
    const target = pick([...PAGES, ...IMAGES, 'gone.md']);
    const relative = posix.relative(posix.dirname(page), target);
    const way = pick([relative, relative, relative, `/${pick(['', 'fr/', 'en/'])}${urlOf(target)}`]);
    // The move parts these pages from their translations, and so shows them in French too.
    const fragments = byFolder && page.startsWith('guide/') ? ['#both', '#none'] : ['#both', '#en', '#fr'];
    const fragment = target.endsWith('.md') && below(3) === 0 ? pick(fragments) : '';
    return `[L${label++}](${way}${fragment})`;
  };
  const files: Sample['files'] = {
    'mkdocs.yml': `site_name: Trial
site_url: https://example.com/
plugins:
  - i18n:
      docs_structure: ${byFolder ? 'folder' : 'suffix'}
      fallback_to_default: ${below(3) > 0}
      languages:
        - { locale: en, name: English, default: true }
        - { locale: fr, name: French }
`,
  };
  for (const name of [...PAGES, ...IMAGES]) {
    const isImage = IMAGES.includes(name);
    const main = byFolder && !isImage ? 'en' : pick(['', 'en']);
    for (const code of name.endsWith('index.md') ? [main, 'fr'] : pick([[main], [main, 'fr'], ['fr']])) {
      const blocks = () => [
        '# Title',
        `P${mark++}`,
        '## Both',
        `## ${code || 'en'}`,
        ...times(14, () => linkFrom(name)),
      ];
      files[`docs/${pathOf(name, code)}`] = isImage ? '<svg/>\n' : `${blocks().join('\n\n')}\n`;
    }
  }
  const [from, to] = byFolder ? [pathOf('guide', 'en'), 'en/handbook/first'] : ['guide', 'handbook/first'];
  return { files, base: '/', move: [`docs/${from}`, `docs/${to}`] };
}

export const trial: Trial = {
  ...mkdocs,
  write,
  scaffold: undefined,
  lacks: () => lacksInPython('mkdocs_static_i18n'),
};
