// Finds the config of another message linter. It is read as data, and never run.
import { type Files, readSettings } from '../../formats/data/read.ts';
import { fromCommitlint } from './commitlint.ts';
import { fromGitlint } from './gitlint.ts';
import type { Declared } from './taken.ts';

const SCRIPTS = ['.js', '.cjs', '.mjs', '.ts', '.cts', '.mts'];
const COMMITLINT_FILES = [
  ...['', '.json', '.yaml', '.yml', ...SCRIPTS].map((extension) => `.commitlintrc${extension}`),
  ...SCRIPTS.map((extension) => `commitlint.config${extension}`),
];

export function declaredRules(files: Files): Declared | undefined {
  for (const manifest of ['package.json', 'package.yaml']) {
    const settings = readSettings(files, manifest).get('commitlint');
    if (settings.exists && !settings.isComputed) return fromCommitlint(manifest, settings);
  }
  const file = COMMITLINT_FILES.find(files.isFile);
  if (file) return fromCommitlint(file, readSettings(files, file));
  return files.isFile('.gitlint') ? fromGitlint('.gitlint', files.text('.gitlint')) : undefined;
}
