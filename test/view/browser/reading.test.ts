import assert from 'node:assert/strict';
import { browserTest, openTab } from '../../support/browser.ts';
import { Repo } from '../../support/repo.ts';
import { serve } from '../../support/serve.ts';
import { BOOK, filler } from './book.ts';

async function read(t, path, options = {}, repo = new Repo(BOOK)) {
  const { url } = await serve(t, repo);
  return { repo, url, page: await openTab(t, url + path, options) };
}

const heading = (page, name) => page.getByRole('heading', { name, exact: true });

browserTest('the pane follows the file and the heading, and keys turn the pages', async (t) => {
  const { page } = await read(t, 'guide.md#water');
  assert.equal(await page.locator('.ld-tree [aria-current="page"]').textContent(), 'Guide');
  await page.locator('.ld-outline [aria-current]', { hasText: 'Water' }).waitFor();
  await page.keyboard.press('k');
  await page.locator('.ld-outline [aria-current]', { hasText: 'Oolong' }).waitFor();
  await page.keyboard.press('n');
  await page.waitForURL('**/more/deep.adoc');
  await page.locator('.ld-tree [aria-current="page"]').waitFor();
  for (const key of ['m', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await page.waitForURL('**/figures.md');
});

browserTest('a heading folds its prose and code, and a link into it opens it', async (t) => {
  const { page } = await read(t, 'src/pot.c');
  const seen = () => Promise.all(['samovar', 'int pour', 'int empty'].map((text) => page.getByText(text).isVisible()));
  await heading(page, 'Filling').click();
  assert.deepEqual(await seen(), [false, false, true]);
  await page.evaluate('location.hash = "L4-L5"');
  await page.locator('.ld-picked').first().waitFor();
  assert.deepEqual(await seen(), [true, true, true]);
  assert.deepEqual((await page.locator('.ld-picked').allInnerTexts()).join('').match(/int \w+/g), [
    'int fill',
    'int pour',
  ]);
});

browserTest('a link has a preview, a broken one its fixes, and a page says what links to it', async (t) => {
  const { page } = await read(t, 'README.md');
  await page.getByRole('link', { name: 'the water' }).hover();
  assert.match(await page.getByRole('tooltip').innerText(), /Water.*just off the boil/s);
  await page.keyboard.press('Escape');
  await page.getByRole('link', { name: 'Broken links' }).click();
  await page.getByRole('link', { name: 'Line 3' }).click();
  assert.match(await page.locator('.ld-problem-note:visible').innerText(), /no anchor "watter".*guide\.md#water/s);
  await page.getByRole('link', { name: 'the water' }).click();
  assert.match(await page.locator('.ld-backlinks').innerText(), /A samovar holds water/);
});

browserTest('a link to a heading is copied, for any page or for one', async (t) => {
  const { page } = await read(t, 'guide.md', { permissions: ['clipboard-read', 'clipboard-write'] });
  const copied = () => page.evaluate('navigator.clipboard.readText()');
  await page.getByRole('button', { name: 'Copy a link to Oolong' }).press('Enter');
  const more = page.getByRole('button', { name: 'For a page or format' });
  await more.waitFor();
  assert.equal(await copied(), '[Oolong](/guide.md#oolong)');
  await more.click();
  await page.getByLabel('The page to paste it into').fill('more/deep.adoc');
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  assert.equal(await copied(), 'link:../guide.md#oolong[Oolong]');
});

browserTest('a revision is chosen from the keyboard, and links and search keep it', async (t) => {
  const repo = new Repo(BOOK);
  repo.ok('git tag v1 && git rm -q src/pot.c && git commit -qm Drop');
  const { page, url } = await read(t, 'README.md', {}, repo);
  await page.keyboard.type('rv1\n');
  await page.waitForURL(`${url}README.md?rev=v1`);
  await page.getByRole('link', { name: 'the water' }).click();
  await page.waitForURL(`${url}guide.md?rev=v1#water`);
  await page.keyboard.type('/samovar\n');
  await page.waitForURL(`${url}src/pot.c?rev=v1#filling`);
});

browserTest('a saved file appears by itself, and the reader keeps their place and folds', async (t) => {
  const { page, repo } = await read(t, 'guide.md');
  await heading(page, 'Oolong').click();
  const line = page.getByText('Drop number 9.');
  await line.evaluate((element) => element.scrollIntoView());
  const before = await line.boundingBox();
  repo.write({ 'guide.md': BOOK['guide.md'].replace('## Leaves', `## Soil\n\n${filler('Grain', 30)}## Leaves`) });
  await heading(page, 'Soil').waitFor();
  assert.equal(Math.round((await line.boundingBox()).y - before.y) || 0, 0);
  assert.equal(await page.getByText('Half dark.').isVisible(), false);
  repo.write({ 'SUMMARY.md': `${BOOK['SUMMARY.md']}- [Newcomer](more/notes.rst)\n` });
  await page.locator('.ld-tree').getByText('Newcomer').waitFor();
});

browserTest('the graph of a thousand pages settles, filters, and leads to a page', async (t) => {
  const pageAt = (i) => [`p${i}.md`, `# Page ${i}\n\n[a](p${(i * 7) % 1000}.md) [b](p${Math.floor(i / 10)}.md)\n`];
  const alone = Array.from({ length: 40 }, (_, i) => [`alone${i}.md`, '# Alone\n']);
  const repo = new Repo(Object.fromEntries([...Array.from({ length: 1000 }, (_, i) => pageAt(i)), ...alone]));
  const { page } = await read(t, '_litdoc//graph.html', {}, repo);
  const canvas = page.locator('canvas[aria-busy="false"]');
  await canvas.waitFor({ timeout: 120_000 });
  await page.getByLabel('Filter').fill('p777');
  await page.getByText('1 of 1000 pages').waitFor();
  await page.getByLabel('Also the 40 with no link').check();
  await page.getByText('1 of 1040 pages').waitFor();
  await canvas.click();
  await page.waitForURL('**/p777.md');
  await page.getByText('The link graph around this page').click();
  await canvas.waitFor();
  const near = await page.locator('.ld-graph-list a').allInnerTexts();
  assert.deepEqual(near.sort(), ['Page 111', 'Page 439', 'Page 77', 'Page 777']);
});
