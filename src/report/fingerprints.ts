import { library } from '../base/libraries.ts';
import type { Problem } from '../lint/problem.ts';

/** One for each problem. They leave the line out, so that a problem keeps its identity while text moves around it. */
export function fingerprints(problems: readonly Problem[]): string[] {
  const seen = new Map<string, number>();
  return problems.map(({ rule, path, commit, target }) => {
    const key = JSON.stringify([rule, path ?? commit, target]);
    const repeat = seen.get(key) ?? 0;
    seen.set(key, repeat + 1);
    return library('node:crypto').createHash('sha256').update(`${key}${repeat}`).digest('hex');
  });
}
