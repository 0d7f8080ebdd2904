// Draws docs/view.png: this repository's manual in `litdoc serve`, with the pointer on a link.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { launchChromium } from './chromium.js';

// The view is named after its folder.
const scratch = mkdtempSync(join(tmpdir(), 'litdoc-view-'));
const clone = join(scratch, 'litdoc');
execFileSync('git', ['clone', '-q', '.', clone]);
const server = spawn(process.execPath, [resolve('bin/litdoc.js'), 'serve', 'docs/editing.md', '--port', '0'], {
  cwd: clone,
  stdio: ['ignore', 'pipe', 'inherit'],
});
const started = once(server.stdout, 'data');
try {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1360, height: 720 }, reducedMotion: 'reduce' });
  await page.goto(/http:\S+/.exec(await started)[0]);
  await page.locator('article').getByRole('link', { name: "site's settings" }).first().hover();
  await page.getByRole('tooltip').waitFor();
  await page.screenshot({ path: 'docs/view.png', animations: 'disabled' });
  await browser.close();
} finally {
  server.kill();
  await once(server, 'close');
  rmSync(scratch, { recursive: true });
}
