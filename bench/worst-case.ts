// npm run bench:worst-case: repeats pieces of syntax in every scanner, and names those whose time grows faster than their size.
import { judgePages } from '../src/lint/verdicts.ts';
import { PIECES, SCANNERS } from '../test/support/fuzz.ts';
import { graphOf } from '../test/support/graph.ts';
import { rounds, seeded } from '../test/support/random.ts';

const SIZE = 100_000;
/** Four times the input may take this many times as long; quadratic growth gives 16. */
const WORST_GROWTH = 9;
const NOTICEABLE_MS = 25;
/** Each N is a number of its own. */
const NUMBERED = [
  '# hN\n[a](#xN)\n',
  '== HN\n\n<<X N>>\n\n',
  '[rN]: xN.md\n[rN]\n\n',
  '// # hN\n// [a](#xN)\n',
  '[^N]: a\n',
  ':aN: {aN}\n',
];

function time(path: string, config: object, text: string): number {
  const graph = graphOf({ [path]: text, 't.md': '' }, config);
  const start = performance.now();
  judgePages(graph, [path]);
  graph.anchors(path);
  graph.source(path);
  return performance.now() - start;
}

let tried = 0;
for (const [path, config, head = ''] of SCANNERS as [string, object, string?][]) {
  const { pick, times } = seeded(tried);
  const units: string[] = [
    ...NUMBERED,
    ...PIECES,
    ...Array.from({ length: rounds(100) }, () => times(3, () => pick(PIECES)).join('') + pick(PIECES)),
  ];
  for (const unit of units) {
    for (const lead of [
      '',
      pick(['# ', '== ', '// [', '/* [', '[a](', '<a ', '[a] ', '<!-- litdoc:toc ', '---\nid: ']),
    ]) {
      const timeAt = (size: number): number =>
        time(path, config, `${head}${lead}${unit.repeat(size / unit.length).replace(/N/g, (_, at) => String(at))}x\n`);
      const best = (size: number): number => Math.min(timeAt(size), timeAt(size));
      tried++;
      if (timeAt(SIZE) < NOTICEABLE_MS) continue;
      const grows = (size: number): boolean => best(size * 4) / best(size) > WORST_GROWTH;
      if (!grows(SIZE / 4) || !grows(SIZE / 2)) continue;
      console.log(
        `${path} ${JSON.stringify(config)}: ${JSON.stringify(lead)} then ${JSON.stringify(unit)} again and again`,
      );
      process.exitCode = 1;
    }
  }
}
console.log(`${tried} inputs tried.`);
