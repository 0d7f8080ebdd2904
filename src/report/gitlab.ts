// GitLab's Code Quality report.
import { printable } from '../base/words.ts';
import { fingerprints } from './fingerprints.ts';
import { toJson } from './json.ts';
import { messageWithFix, type Report } from './report.ts';

export function formatGitlab({ problems }: Report): string {
  const prints = fingerprints(problems);
  return toJson(
    problems.map((problem, i) => ({
      description: printable(messageWithFix(problem)),
      check_name: problem.rule,
      fingerprint: prints[i],
      severity: problem.severity === 'error' ? 'major' : 'minor',
      location: {
        path: problem.path ?? `commit ${problem.commit}`,
        lines: { begin: problem.line, end: problem.endLine },
      },
    })),
  );
}
