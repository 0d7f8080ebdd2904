// npm run bench:worst-case: repeats pieces of syntax in every scanner, and names those whose time grows faster than their size.
import { runInNewContext } from 'node:vm';
import { errorCode, LitdocError } from '../src/base/errors.ts';
import { judgePages } from '../src/lint/verdicts.ts';
import { PIECES, SCANNERS } from '../test/support/fuzz.ts';
import { graphOf } from '../test/support/graph.ts';
import { rounds, seeded } from '../test/support/random.ts';

const SIZE = 100_000;
/** Four times the input may take this many times as long; quadratic growth gives 16. */
const WORST_GROWTH = 9;
const NOTICEABLE_MS = 25;
/** An input that takes this long is named at once, since it might never end. */
const HANG_MS = 20_000;
/** These are read for a site's settings. */
const SETTINGS_FILES = [
  '_config.yml',
  'antora.yml',
  'book.toml',
  'conf.py',
  'docusaurus.config.js',
  'hugo.toml',
  '.vitepress/config.js',
].map((path) => [path, {}]);
/** Each N is a number of its own. */
const NUMBERED = [
  '# hN\n[a](#xN)\n',
  '== HN\n\n<<X N>>\n\n',
  '[rN]: xN.md\n[rN]\n\n',
  '// # hN\n// [a](#xN)\n',
  '[^N]: a\n',
  '.. _aN:\n\nhN\n=========\n\nxN_ :ref:`yN`\n\n',
  ':aN: {aN}\n',
];

/** In milliseconds of CPU time, which other work on the machine does not stretch. */
function time(path: string, config: object, text: string): number {
  const start = process.cpuUsage();
  try {
    const graph = graphOf({ [path]: text, 't.md': '' }, config);
    judgePages(graph, [path, 't.md']);
    graph.anchors(path);
    graph.source(path);
  } catch (error) {
    // Settings past a limit are refused, which must be quick too.
    if (!(error instanceof LitdocError)) throw error;
  }
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function growsTooFast(timeAt: (size: number) => number): boolean {
  const best = (size: number): number => Math.min(timeAt(size), timeAt(size));
  const grows = (size: number): boolean => best(size * 4) / best(size) > WORST_GROWTH;
  const check = (): boolean => timeAt(SIZE) >= NOTICEABLE_MS && grows(SIZE / 4) && grows(SIZE / 2);
  try {
    return runInNewContext('check()', { check }, { timeout: HANG_MS });
  } catch (error) {
    if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return true;
    throw error;
  }
}

let tried = 0;
for (const [path, config, head = ''] of [...SCANNERS, ...SETTINGS_FILES] as [string, object, string?][]) {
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
      tried++;
      if (!growsTooFast(timeAt)) continue;
      console.log(
        `${path} ${JSON.stringify(config)}: ${JSON.stringify(lead)} then ${JSON.stringify(unit)} again and again`,
      );
      process.exitCode = 1;
    }
  }
}
console.log(`${tried} inputs tried.`);
