import assert from 'node:assert/strict';
import { browserTest, openTab, seriousFindings } from '../../support/browser.ts';
import { Repo } from '../../support/repo.ts';
import { serve } from '../../support/serve.ts';
import { BOOK } from './book.ts';

const OWN = ['contents', 'glossary', 'tags', 'graph', 'problems'].map((name) => `_litdoc//${name}.html`);
const PHONE = { width: 360, height: 700 };

for (const [name, options] of Object.entries({
  'a light desktop': { colorScheme: 'light' },
  'a dark phone': { colorScheme: 'dark', viewport: PHONE },
})) {
  browserTest(`on ${name}, axe finds nothing serious, and no page scrolls sideways`, async (t) => {
    const { url } = await serve(t, new Repo(BOOK));
    const page = await openTab(t, url, options);
    for (const path of ['', 'more', 'nowhere.md', ...Object.keys(BOOK), ...OWN]) {
      await page.goto(url + path);
      await page.locator('.ld-tree').waitFor({ state: 'attached' });
      if (path === 'figures.md') await page.locator('figure svg').waitFor();
      if (path.endsWith('graph.html')) await page.locator('canvas').waitFor();
      assert.deepEqual(await seriousFindings(page), [], path);
      assert.ok(await page.evaluate('document.documentElement.scrollWidth <= innerWidth'), path);
    }
    const overlays = { '/water': '[role="option"]', r: '[role="option"]', '?': '.ld-keys', m: '.ld-tree' };
    for (const [keys, shown] of Object.entries(overlays)) {
      await page.keyboard.type(keys);
      await page.locator(shown).first().waitFor();
      assert.deepEqual(await seriousFindings(page), [], keys);
      await page.keyboard.press('Escape');
      await page.getByRole('dialog', { includeHidden: true }).waitFor({ state: 'detached' });
    }
  });
}

browserTest("the theme is the system's until the reader chooses, and a phone has a drawer", async (t) => {
  const { url } = await serve(t, new Repo(BOOK));
  const page = await openTab(t, url, { colorScheme: 'dark', viewport: PHONE });
  const isDark = () => page.evaluate('getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0] < 128');
  assert.equal(await isDark(), true);
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  assert.equal(await page.locator('.ld-pane').isVisible(), false);
  await page.getByRole('button', { name: 'Navigation' }).click();
  await page.locator('.ld-tree').getByRole('link', { name: 'Figures' }).click();
  await page.waitForURL('**/figures.md');
  assert.equal(await isDark(), false);
});
