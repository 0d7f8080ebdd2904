// The repositories that are measured. All are made in a scratch folder; a given one is only cloned.
import { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sleep } from '../src/base/sleep.ts';
import { run } from './measure.ts';

const PAGES = 600;
const SECTIONS = 30;
const COMMITS = 2000;
const SOURCE_FILES = 100_000;
const PROSE = 'Words that stand for a paragraph, with `some code` in them and *emphasis* here and there.\n'.repeat(6);

function write(root: string, path: string, text: string): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

/** Like a work tree in use. Until then, git must read each file that is as new as the index to know that it is unchanged. */
function settle(root: string): void {
  sleep(1100);
  run(root, ['git', 'status']);
}

function commitAll(root: string): void {
  run(root, ['git', 'add', '--all']);
  run(root, ['git', '-c', 'gc.auto=0', 'commit', '--quiet', '--no-verify', '--message=Fill']);
  settle(root);
}

function init(root: string): string {
  mkdirSync(root);
  run(root, ['git', 'init', '--quiet']);
  return root;
}

export function cloned(source: string, root: string): string {
  run('.', ['git', 'clone', '--quiet', '--no-checkout', source, root]);
  // Links to the project's own URL are judged by its remote.
  const origin = run(source, ['git', 'config', 'remote.origin.url'], 1).stdout.trim();
  if (origin) run(root, ['git', 'remote', 'set-url', 'origin', origin]);
  // A file whose blob the source lacks is left out.
  run(root, ['git', 'read-tree', 'HEAD']);
  run(root, ['git', 'checkout-index', '--all', '--index'], 1);
  settle(root);
  return root;
}

export function generated(root: string): string {
  init(root);
  const pathOf = (page: number): string => `part-${page % 20}/page-${page % PAGES}.md`;
  for (let page = 0; page < PAGES; page++) {
    const sections = Array.from({ length: SECTIONS }, (_, n) => {
      const link = `[more](../${pathOf(page * 7 + n)}#section-${(n * 3) % SECTIONS})`;
      return `## Section ${n}\n\n${PROSE}See ${link} and <https://example.com/${n}>.\n\n- one\n- two\n\n\`\`\`\n[not](a-link.md)\n\`\`\`\n`;
    });
    write(root, pathOf(page), `# Page ${page}\n\n${sections.join('\n')}${page % 50 ? '' : '\n[gone](gone.md)\n'}`);
  }
  commitAll(root);
  const branch = run(root, ['git', 'symbolic-ref', 'HEAD']).stdout.trim();
  const commits = Array.from({ length: COMMITS }, (_, n) => {
    const from = n === 0 ? `from ${branch}^0\n` : '';
    return `commit ${branch}\ncommitter Bench <bench@example.com> now\ndata <<END\nFIX: number ${n}\n\nWhy it was needed.\nEND\n${from}`;
  });
  writeFileSync(join(root, '.git/commits'), commits.join('\n'));
  run(root, ['sh', '-c', 'git fast-import --quiet --date-format=now < .git/commits']);
  return root;
}

/** Sections of 100 pages, which link to each other by URL, by `relref` and through a menu. */
export function hugoSite(root: string, pages: number): string {
  init(root);
  const nameOf = (page: number): string => `part-${Math.floor((page % pages) / 100)}/page-${page % pages}`;
  const menu = `[[menus.main]]\nname = "Start"\npageRef = "/${nameOf(0)}"\n`;
  write(root, 'hugo.toml', `baseURL = "https://example.com/"\ntitle = "Bench"\n\n${menu}`);
  write(root, 'layouts/_default/single.html', '{{ .Content }}\n');
  write(root, 'layouts/_default/list.html', '{{ .Content }}\n');
  for (let page = 0; page < pages; page++) {
    const links = [
      `[the next page](/${nameOf(page + 1)}/)`,
      `[a section](/${nameOf(page * 7 + 3)}/#section-2)`,
      `[a relative](../../${nameOf(page * 13 + 5)}/#section-0)`,
      `[a source]({{< relref "/${nameOf(page * 31 + 11)}.md" >}})`,
      '[the top](#section-0)',
    ];
    const sections = links.map((link, n) => `## Section ${n}\n\n${PROSE}See ${link}.\n`);
    const alias = page % 20 ? '' : `aliases: [/old/${page}/]\n`;
    write(root, `content/${nameOf(page)}.md`, `---\ntitle: Page ${page}\n${alias}---\n\n${sections.join('\n')}`);
    if (page % 100 === 0) write(root, `content/part-${page / 100}/_index.md`, `---\ntitle: Part ${page / 100}\n---\n`);
  }
  commitAll(root);
  return root;
}

export function tenCopies(source: string, root: string): string {
  init(root);
  for (const name of readdirSync(source).filter((one) => one !== '.git' && one !== '.rumdl_cache')) {
    for (let copy = 0; copy < 10; copy++)
      cpSync(join(source, name), join(root, `copy-${copy}`, name), { recursive: true, verbatimSymlinks: true });
  }
  commitAll(root);
  return root;
}

export function withSourceFiles(source: string, root: string): string {
  cloned(source, root);
  for (let n = 0; n < SOURCE_FILES; n++)
    write(root, `bench-code/${n % 1000}/unit-${n}.c`, `/* Unit ${n}. */\nint unit_${n};\n`);
  commitAll(root);
  return root;
}
