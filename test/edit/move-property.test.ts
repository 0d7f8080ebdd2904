import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { test } from 'node:test';
import { micromark } from 'micromark';
import { planMove } from '../../src/edit/move.ts';
import { graphOf } from '../support/graph.ts';
import { rounds, seeded } from '../support/random.ts';

const NAMES = ['a', 'b', 'docs', 'x y', 'é', 'r&d', 'f(1)', 'o(', 'c#', '50%', 'a:b', "it's"];
const escaped = (path) =>
  path
    .split('/')
    .map((part) => encodeURIComponent(part).replace(/[()']/g, (c) => `%${c.charCodeAt(0).toString(16)}`))
    .join('/');

function randomTree({ pick, times, below }) {
  const path = () => times(3, () => pick(NAMES)).join('/');
  const paths = [...new Set(times(8, () => path() + pick(['.md', '.md', '.png'])))];
  const destination = (from) => {
    const to = below(8) ? pick(paths) : 'missing.txt';
    const relative = escaped(posix.relative(posix.dirname(`/${from}`), `/${to}`));
    return pick([relative, `./${relative}`, `/${escaped(to)}`]) + pick(['', '#part', '?q=1']);
  };
  const line = (from) => (i) =>
    pick([`[t](«@»)`, `> ![t](<«@»> "t")`, `[r${i}]\n\n[r${i}]: «@»`, `- <a href="«@»">t</a>`, '`[t](@)`']).replace(
      '@',
      () => destination(from),
    );
  return {
    path,
    marked: Object.fromEntries(paths.map((from) => [from, times(6, line(from)).join(pick(['\n\n', '\r\n\r\n']))])),
  };
}

/** The file that each link names, by micromark and the platform's URL rules. */
function targetsOf(path, text) {
  const html = micromark(text, { allowDangerousHtml: true, allowDangerousProtocol: true });
  return [...html.matchAll(/(?:href|src)="([^"]*)"/g)].map(([, written]) => {
    const url = new URL(written.replaceAll('&amp;', '&'), `https://host/${escaped(path)}`);
    return { written, file: decodeURIComponent(url.pathname.slice(1)), rest: url.search + url.hash };
  });
}

test('after random moves every link reaches what it did, and no other byte has changed', () => {
  let rewritten = 0;
  for (let seed = 0; seed < rounds(300); seed++) {
    const random = seeded(seed);
    const { path, marked } = randomTree(random);
    const files = Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, text.replace(/[«»]/g, '')]));
    const file = random.pick(Object.keys(files));
    const from = file.includes('/') && random.below(2) ? posix.dirname(file) : file;
    const to = `${random.pick(['', 'new/'])}${path()}2${from === file ? posix.extname(file) : ''}`;
    const moved = (name) => (name === from || name.startsWith(`${from}/`) ? to + name.slice(from.length) : name);
    if (to.startsWith(`${from}/`)) continue;
    const plan = planMove(graphOf(files), [{ from, to }]);
    rewritten += plan.links;
    for (const [name, before] of Object.entries(files)) {
      const after = plan.writes.find((write) => write.path === name)?.after.toString() ?? before;
      const fixed = marked[name].split(/«.*?»/).map((part) => part.replace(/[^\w\s]/g, '\\$&'));
      assert.match(after, new RegExp(`^${fixed.join('[^\\r\\n]+')}$`), `seed ${seed}`);
      if (!name.endsWith('.md')) continue;
      const [old, now] = [targetsOf(name, before), targetsOf(moved(name), after)];
      assert.equal(now.length, old.length, `seed ${seed}`);
      old.forEach((link, i) => {
        if (link.file in files)
          assert.deepEqual([now[i].file, now[i].rest], [moved(link.file), link.rest], `seed ${seed}`);
        else assert.equal(now[i].written, link.written, `seed ${seed}`);
      });
    }
  }
  assert.ok(rewritten > 300);
});
