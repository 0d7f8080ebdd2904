import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { browserTest, openTab } from '../../support/browser.ts';
import { Repo } from '../../support/repo.ts';
import { serve } from '../../support/serve.ts';
import { BOOK, notebookOf } from './book.ts';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
const BASE = '/any/base/';

function built(repo, flags = '') {
  repo.ok(`litdoc build --out ../out ${flags}`);
  return `${pathToFileURL(`${repo.dir}/../out`)}/`;
}

/** A plain static host, which sends no policy of its own. */
async function hosted(t, folder) {
  const server = createServer(({ url }, response) => {
    const file = new URL(url.slice(BASE.length), folder);
    if (!url.startsWith(BASE) || !existsSync(file)) response.writeHead(404).end();
    else response.writeHead(200, { 'Content-Type': TYPES[extname(url)] ?? 'text/plain' }).end(readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}${BASE}`;
}

async function assertFiguresDrawn(page) {
  await page.locator('figure svg').getByText('Cup').waitFor();
  assert.ok(await page.evaluate('document.fonts.load("italic 1em KaTeX_Math").then((fonts) => fonts.length > 0)'));
  assert.ok(await page.locator('.katex-html').isVisible());
}

browserTest('a build works from disk and under a base path, with search, math and diagrams', async (t) => {
  const folder = built(new Repo(BOOK));
  for (const base of [folder, await hosted(t, folder)]) {
    const page = await openTab(t, `${base}index.html`);
    await page.keyboard.type('/samov\n');
    await page.waitForURL(`${base}src/pot.c.html#filling`);
    await page.locator('.ld-body').getByRole('link', { name: 'water' }).click();
    await page.waitForURL(`${base}guide.md.html#water`);
    await page.getByRole('button', { name: 'Contents' }).click();
    await page.locator('.ld-tree').getByRole('link', { name: 'Figures' }).click();
    await assertFiguresDrawn(page);
  }
});

browserTest('the single file draws its figures, and prints', async (t) => {
  const page = await openTab(t, `${built(new Repo(BOOK), '--single')}index.html`);
  await assertFiguresDrawn(page);
  await page.emulateMedia({ media: 'print', colorScheme: 'dark' });
  assert.equal(await page.evaluate('getComputedStyle(document.body).backgroundColor'), 'rgb(255, 255, 255)');
  const sheets = (await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g).length;
  assert.ok(sheets >= 2 + (await page.locator('.ld-chapter[data-layout="prose"]').count()), `${sheets} sheets`);
});

browserTest('on paper, wide tables and code stay within the sheet', async (t) => {
  const table = (columns) => `${'|Unbreakable_word_'.repeat(columns)}\n${'|-'.repeat(columns)}\n\n`;
  const repo = new Repo({ 'a.md': `${table(6)}${table(20)}    ${'x'.repeat(300)}${' '.repeat(300)}\n` });
  const page = await openTab(t, `${built(repo, '--single')}index.html`, { viewport: { width: 660, height: 900 } });
  await page.emulateMedia({ media: 'print' });
  assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 660);
  const edges = await page.locator('table').evaluateAll((all) => all.map((one) => one.getBoundingClientRect().right));
  assert.deepEqual(
    edges.map((edge) => edge <= 660),
    [true, true],
  );
});

browserTest('no script of a page, an SVG or a notebook runs, served or built', async (t) => {
  const act = "document.title='ran'";
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" onload="${act}"><script>${act}</script></svg>`;
  const markup = `<script>${act}</script><script src="a.js"></script><img src="x" onerror="${act}">${svg}<a href="javascript:${act}">Press</a>`;
  const repo = new Repo({
    'a.md': `${markup}\n\n![s](a.svg)\n\n\`\`\`mermaid\ngraph TD\nA["<b onmouseover=${act}>Box</b>"]\n\`\`\`\n`,
    'a.adoc': `++++\n${markup}\n++++\n`,
    'a.c': `// ${markup}\n`,
    'a.ipynb': notebookOf({
      output_type: 'display_data',
      data: { 'text/html': markup, 'application/javascript': act },
    }),
    'a.js': act,
    'a.svg': svg,
  });
  const { url } = await serve(t, repo);
  const host = await hosted(t, built(repo));
  const page = await openTab(t, `${pathToFileURL(repo.dir)}/a.svg`);
  const hasRun = () => page.evaluate('document.title === "ran"');
  assert.ok(await hasRun(), 'the file itself does run');
  for (const [base, ending] of Object.entries({ [url]: '', [host]: '.html' })) {
    for (const name of ['a.md', 'a.adoc', 'a.c', 'a.ipynb']) {
      await page.goto(base + name + ending);
      await page.locator('.ld-body').getByText('Press').first().click();
      if (name === 'a.md') await page.locator('figure svg').getByText('Box').hover();
      assert.equal(await hasRun(), false, page.url());
    }
    await page.goto(`${base}a.svg`);
    assert.equal(await hasRun(), false, page.url());
  }
});
