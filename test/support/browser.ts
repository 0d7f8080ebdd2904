// Tabs of a real Chromium. A test fails if its page throws, or asks anything of another host.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import axe from 'axe-core';
import { CHROMIUM, launchChromium } from '../../scripts/chromium.js';

const OWN_ADDRESS = /^(?:http:\/\/127\.0\.0\.1:|file:|data:|blob:)/;

let browser = null;
after(async () => (await browser)?.close());

export function browserTest(name, run) {
  test(name, { skip: !CHROMIUM && 'Chromium is not installed', timeout: 180_000 }, run);
}

export async function openTab(t, address, options = {}) {
  browser ??= launchChromium();
  const context = await (await browser).newContext({ viewport: { width: 1400, height: 800 }, ...options });
  const faults = [];
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on('request', (request) => OWN_ADDRESS.test(request.url()) || faults.push(request.url()));
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(address);
  return page;
}

export async function seriousFindings(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"], preload: false })');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
