// Runs `litdoc fix` in tmux on a small repository, and draws its screen as docs/fix.svg.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const [COLUMNS, ROWS, CELL, LINE, MARGIN] = [80, 20, 8.4, 18, 12];
const [INK, PAPER] = ['#d8dee9', '#1b1f27'];
const PALETTE = { 31: '#f07178', 32: '#a3d977', 33: '#ffcb6b', 34: '#82aaff', 35: '#c792ea', 36: '#6fd3e8' };
const root = mkdtempSync(join(tmpdir(), 'litdoc-picture-'));
const date = '2026-01-01T12:00:00Z';
const env = { ...process.env, LANG: 'C.UTF-8', GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
const run = (program, ...args) => execFileSync(program, args, { cwd: root, env, encoding: 'utf8' });
const tmux = (...args) => run('tmux', '-u', '-S', join(root, '.git/tmux'), ...args);

function commit(files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  run('git', 'add', '--all');
  run('git', '-c', 'user.name=Example', '-c', 'user.email=example@example.com', 'commit', '-qm', 'Edit');
}

function makeRepository() {
  const guide = (title) => `# Guide\n\n## ${title}\n\nWarm the pot, then add one spoon of leaves for each cup.\n`;
  const page = (name) => [
    `teas/${name}.md`,
    `# ${name}\n\nMind the [water](../water.md) before you start.\n\nThen [brew it](../guide.md#brewing).\n`,
  ];
  run('git', 'init', '-q');
  commit({
    ...Object.fromEntries(['Assam', 'Oolong', 'Sencha'].map(page)),
    'README.md': '# Tea\n\nSee the [guide](gide.md) and [water](water.md).\n\nBack to the [top](#Tea).\n',
    'water.md': '# Water\n\nSoft water, just off the boil.\n',
    'guide.md': guide('Brewing'),
  });
  mkdirSync(join(root, 'basics'));
  run('git', 'mv', 'water.md', 'basics/water.md');
  commit({});
  commit({ 'guide.md': guide('Making a pot') });
}

function restyle(style, codes) {
  for (const code of codes.split(';').map(Number)) {
    if (code === 0) Object.assign(style, { color: INK, bold: false, dim: false, inverse: false });
    else if (code === 22) Object.assign(style, { bold: false, dim: false });
    else if (code === 1 || code === 2) style[code === 1 ? 'bold' : 'dim'] = true;
    else if (code === 7 || code === 27) style.inverse = code === 7;
    else if (code >= 30 && code <= 39) style.color = PALETTE[code] ?? INK;
  }
}

function draw(screen) {
  const style = {};
  restyle(style, '0');
  const shapes = screen.split('\n').flatMap((line, row) => {
    let column = 0;
    return `m${line}`.split('\x1b[').flatMap((part, i) => {
      const text = part.slice(part.indexOf('m') + 1);
      if (i > 0) restyle(style, part.slice(0, part.indexOf('m')));
      const y = MARGIN + row * LINE;
      const box = (from, length) => [(MARGIN + from * CELL).toFixed(1), (length * CELL).toFixed(1)];
      const [x, width] = box(column, text.length);
      // Viewers disagree about blanks at the ends of a text.
      const [textX, textWidth] = box(column + text.length - text.trimStart().length, text.trim().length);
      column += text.length;
      const look = `fill="${style.inverse ? PAPER : style.color}"${style.bold ? ' font-weight="bold"' : ''}${style.dim ? ' opacity=".6"' : ''}`;
      const escaped = text
        .trim()
        .replace(/[&<]/g, (character) => `&#${character.charCodeAt(0)};`)
        .replaceAll(' ', '\u00a0');
      return [
        ...(style.inverse && text
          ? [`<rect x="${x}" y="${y}" width="${width}" height="${LINE}" fill="${style.color}"/>`]
          : []),
        ...(text.trim()
          ? [`<text x="${textX}" y="${y + 14}" textLength="${textWidth}" ${look}>${escaped}</text>`]
          : []),
      ];
    });
  });
  const size = `width="${COLUMNS * CELL + 2 * MARGIN}" height="${ROWS * LINE + 2 * MARGIN}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">
<title>litdoc fix</title>
<rect ${size} rx="8" fill="${PAPER}"/>
${shapes.join('\n')}
</svg>
`;
}

try {
  makeRepository();
  tmux(
    'new-session',
    '-d',
    '-x',
    `${COLUMNS}`,
    '-y',
    `${ROWS}`,
    process.execPath,
    resolve('bin/litdoc.js'),
    'fix',
    '--color',
  );
  while (!tmux('capture-pane', '-p').includes('certain: ')) await sleep(200);
  writeFileSync('docs/fix.svg', draw(tmux('capture-pane', '-p', '-e', '-N')));
  tmux('kill-server');
} finally {
  rmSync(root, { recursive: true, force: true });
}
