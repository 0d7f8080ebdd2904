// A small book with one of everything.
export const filler = (word, count) => Array.from({ length: count }, (_, i) => `${word} number ${i}.\n\n`).join('');

export const notebookOf = (...outputs) => ({
  nbformat: 4,
  cells: [
    { cell_type: 'markdown', source: ['# Sums\n', '\n', '[Guide](guide.md)'] },
    { cell_type: 'code', execution_count: 1, source: ['print(1)'], outputs },
  ],
});

export const BOOK = {
  'README.md': '# Tea\n\nRead about [the water](guide.md#water), or [this](guide.md#watter).\n',
  'SUMMARY.md': '- [Tea](README.md)\n- [Guide](guide.md)\n  - [Deep](more/deep.adoc)\n- [Figures](figures.md)\n',
  'guide.md': `---\ntags: [drink]\n---\n# Guide\n\n## Leaves\n\n${filler('Leaf', 40)}### Oolong\n\nHalf dark.\n\n## Water\n\nA <dfn>kettle</dfn> is best just off the boil.\n\n${filler('Drop', 40)}`,
  'figures.md':
    '# Figures\n\n> [!NOTE]\n> Mind it[^1].\n\n- [x] Done\n\n| a | b |\n| - | - |\n| 1 | 2 |\n\n```math\nx^2\n```\n\n```mermaid\ngraph TD\nPot --> Cup\n```\n\n[^1]: Hot.\n',
  'more/deep.adoc': '= Deep\n\n== Roots\n\nNOTE: See link:../guide.md#leaves[leaves].\n',
  'more/notes.rst': 'Notes\n=====\n\nSee `the guide <../guide.md>`_.\n',
  'src/pot.c':
    '// # Pot\n// ## Filling\n// A samovar holds [water](../guide.md#water).\nint fill;\nint pour;\n// ## Emptying\nint empty;\n',
  'sums.ipynb': notebookOf({ output_type: 'stream', name: 'stdout', text: ['1\n'] }),
};
