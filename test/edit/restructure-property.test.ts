import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { posix } from 'node:path';
import { test } from 'node:test';
import { micromark } from 'micromark';
import { parseFragment } from 'parse5';
import { LitdocError } from '../../src/base/errors.ts';
import { planMove } from '../../src/edit/move.ts';
import { planSectionMove } from '../../src/edit/move-section.ts';
import { type Plan, pathMover, successorsOf } from '../../src/edit/plan.ts';
import { proven } from '../../src/edit/proof/prove.ts';
import { planRename } from '../../src/edit/rename.ts';
import { isHeading, placeAt, readBook, wordsOf } from '../support/book-oracle.ts';
import { graphOf } from '../support/graph.ts';
import { attribute, elements } from '../support/oracle.ts';
import { rounds, seeded } from '../support/random.ts';

const TITLES = ['Summary', 'Setup', 'Hot Water', 'Tea'];
const FOLDERS = ['', 'parts/', 'parts/deep/', 'doc/'];
const IMAGES = ['img/p.png', 'img/q.png', 'doc/art/p.png'];
const { dirname, relative } = posix;
const wayTo = (folder, path) => relative(`/${folder}`, `/${path}`) || '.';

/** Every paragraph is unique, so that it tells its place. */
function outline({ pick, times, below }, extension) {
  let count = 0;
  const section = () => ({ title: pick(TITLES), n: ++count, isAnchored: below(4) === 0, hasSpot: below(3) === 0 });
  return [0, 1, 2].map((i) => ({ path: `${pick(FOLDERS)}p${i}${extension}`, sections: times(3, section) }));
}

function numberer(slug, repeat) {
  const seen = new Map();
  return (title) => {
    seen.set(title, (seen.get(title) ?? 0) + 1);
    return slug(title) + (seen.get(title) > 1 ? repeat(seen.get(title)) : '');
  };
}

function randomBook(random) {
  const { pick, times, below } = random;
  const [root, parts] = [`${pick(['', 'doc/'])}book.adoc`, outline(random, '.adoc')];
  const home = dirname(root);
  const idOf = numberer(
    (title) => `_${title.toLowerCase().replace(' ', '_')}`,
    (n) => `_${n}`,
  );
  const targets = parts.flatMap(({ path, sections }) =>
    sections.flatMap(({ title, n, isAnchored, hasSpot }) =>
      [isAnchored ? `s${n}` : idOf(title), ...(hasSpot ? [`spot${n}`] : [])].map((id) => ({ path, id })),
    ),
  );
  let [images, count] = [home, 0];
  const setImages = () => {
    images = pick(['img', 'doc/art']);
    return `:imagesdir: ${wayTo(home, images)}\n`;
  };
  const link = () => {
    const { path, id } = pick(targets);
    const [n, image] = [++count, pick(IMAGES)];
    return pick([
      `Link ${n} <<${id}>>.`,
      `Link ${n} xref:${id}[there].`,
      `Link ${n} <<${wayTo(home, path).replace(/\.adoc$/, pick(['', '.adoc']))}#${id},there>>.`,
      `Link ${n} link:${wayTo(home, image)}[file].`,
      `image::${wayTo(images, image)}[Image ${n}]`,
    ]);
  };
  const section = ({ title, n, isAnchored, hasSpot }) =>
    `${isAnchored ? pick([`[[s${n}]]\n`, `[#s${n}]\n`]) : ''}== ${title}\n\nPlace ${n}.\n\n${
      hasSpot ? `[[spot${n}]]Spot ${n}.\n\n` : ''
    }${times(3, link).join('\n\n')}\n`;
  const files = { [root]: `= ${pick(['Book', 'Tea'])}\n${below(2) ? setImages() : ''}` };
  let includer = root;
  for (const { path, sections } of parts) {
    files[includer] += `\n${below(8) ? '' : `${setImages()}\n`}include::${wayTo(dirname(includer), path)}[]\n`;
    files[path] = sections.map(section).join('\n');
    includer = below(3) ? root : path;
  }
  return { files, parts, root };
}

function randomPages(random) {
  const { pick, times } = random;
  const parts = outline(random, '.md');
  const targets = parts.flatMap(({ path, sections }) => {
    const idOf = markdownIds();
    return sections.flatMap(({ title, n, hasSpot }) =>
      [idOf(title), ...(hasSpot ? [`spot${n}`] : [])].map((id) => ({ path, id })),
    );
  });
  let count = 0;
  const link = (from) => {
    const [{ path, id }, n] = [pick(targets), ++count];
    const url = `${path === from ? '' : wayTo(dirname(from), path)}#${id}`;
    return pick([
      `Link ${n} [there](${url}).`,
      `Link ${n} [there][r${n}].\n\n[r${n}]: ${url}`,
      `![Image ${n}](${wayTo(dirname(from), pick(IMAGES))})`,
    ]);
  };
  const section = (path, { title, n, hasSpot }) =>
    `## ${title}\n\nPlace ${n}.\n\n${hasSpot ? `<a id="spot${n}"></a>Spot ${n}.\n\n` : ''}${times(3, () => link(path)).join('\n\n')}\n`;
  const files = Object.fromEntries(
    parts.map(({ path, sections }) => [path, sections.map((one) => section(path, one)).join('\n')]),
  );
  return { files, parts };
}

const markdownIds = () =>
  numberer(
    (title) => title.toLowerCase().replace(' ', '-'),
    (n) => `-${n - 1}`,
  );

function byMicromark(files) {
  const pages = Object.keys(files).filter((path) => path.endsWith('.md'));
  const rendered = pages.map((path) => [
    path,
    [...elements(parseFragment(micromark(files[path], { allowDangerousHtml: true })))],
  ]);
  const places = new Map();
  for (const [path, all] of rendered) {
    const idOf = markdownIds();
    for (const [i, element] of all.entries())
      places.set(`${path}#${isHeading(element) ? idOf(wordsOf(element)) : attribute(element, 'id')}`, placeAt(all, i));
  }
  return rendered.flatMap(([path, all]) =>
    all.flatMap((element) => {
      const written = attribute(element, 'href') ?? attribute(element, 'src');
      if (written === undefined) return [];
      const { pathname, hash } = new URL(written, `https://host/${path}`);
      const around = attribute(element, 'alt') ?? wordsOf(element.parentNode);
      return hash ? { around, place: places.get(pathname.slice(1) + hash) } : { around, file: pathname.slice(1) };
    }),
  );
}

function byAsciidoctor(files, root) {
  const folder = mkdtempSync(`${tmpdir()}/litdoc-book-`);
  for (const [path, text] of Object.entries(files).filter(([name]) => name.endsWith('.adoc'))) {
    mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    writeFileSync(`${folder}/${path}`, text);
  }
  const links = readBook(folder, root);
  rmSync(folder, { recursive: true });
  return links;
}

const heading = (graph, path, { pick }) => ({ path, fragment: pick(graph.anchors(path).headingIds) });

const EDITS = {
  'file move'(graph, { files }, { pick }) {
    const from = pick(Object.keys(files));
    return planMove(graph, [{ from, to: `${pick([...FOLDERS, 'new/'])}moved${posix.extname(from)}` }]);
  },
  'folder move': (graph, _, { pick }) =>
    planMove(graph, [{ from: pick([...graph.tree.folders.keys()].filter(Boolean)), to: pick(['new', 'new/er']) }]),
  retitle: (graph, { parts }, random) =>
    planRename(graph, heading(graph, random.pick(parts).path, random), random.pick([...TITLES, 'Fresh'])),
  'anchor rename'(graph, { parts }, { pick }) {
    const anchors = parts.flatMap(({ path }) => graph.page(path).anchors.map(({ id }) => ({ path, fragment: id })));
    return anchors.length > 0 ? planRename(graph, pick(anchors), '#fresh') : undefined;
  },
  'section move'(graph, { parts }, random) {
    const { path } = random.pick(parts);
    const other = random.pick(parts.filter((part) => part.path !== path));
    return planSectionMove(graph, [heading(graph, path, random)], { path: other.path });
  },
};

for (const [name, make, judge] of [
  ['Asciidoctor', randomBook, byAsciidoctor],
  ['micromark', randomPages, byMicromark],
]) {
  for (const [kind, edit] of Object.entries(EDITS)) {
    test(`after a random ${kind}, ${name} finds every link and image where it was`, () => {
      const refusals = [];
      let rewritten = 0;
      for (let seed = 0; seed < rounds(20); seed++) {
        const random = seeded(seed);
        const tree = make(random);
        const { files, root = '' } = tree;
        for (const image of IMAGES) files[image] = image;
        const graph = graphOf(files);
        let plan: Plan | undefined;
        try {
          plan = edit(graph, tree, random);
          if (!plan) continue;
          proven(graph, plan);
        } catch (error) {
          if (!(error instanceof LitdocError)) throw error;
          refusals.push(`seed ${seed}: ${error.message}`);
          continue;
        }
        rewritten += plan.links;
        const newPath = pathMover(plan.moves);
        const after = Object.fromEntries(Object.entries(files).map(([path, text]) => [newPath(path), text]));
        for (const write of plan.writes) after[newPath(write.path)] = write.after.toString();
        for (const { path } of plan.removals ?? []) delete after[path];
        const heirOf = (path) => successorsOf(plan).get(path)?.path ?? newPath(path);
        const listed = (links, rename) =>
          links.map(({ around, place, file }) => `${around} > ${place ?? (file && rename(file))}`).sort();
        const old = judge(files, root);
        assert.ok(
          old.every(({ place, file }) => place || file in files),
          `seed ${seed} has a broken link from the start`,
        );
        assert.deepEqual(listed(judge(after, newPath(root)), String), listed(old, heirOf), `seed ${seed}`);
      }
      assert.ok(refusals.length <= rounds(20) / 20, `${refusals.length} refusals: ${refusals.slice(0, 5).join('\n')}`);
      assert.ok(rewritten > 0);
    });
  }
}
