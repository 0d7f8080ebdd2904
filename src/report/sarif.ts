// SARIF 2.1.0.

import { percents } from '../base/encoding.ts';
import { packageVersion } from '../base/package.ts';
import { printable } from '../base/words.ts';
import { RULES } from '../config/rules.ts';
import type { Problem } from '../lint/problem.ts';
import { fingerprints } from './fingerprints.ts';
import { toJson } from './json.ts';
import type { Report } from './report.ts';

/** In a message, braces are placeholders and brackets make links. */
function message(text: string): { text: string } {
  return { text: printable(text).replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&') };
}

function placeAndFixes({ path, commit, line, column, endLine, endColumn, fixes }: Problem): object {
  if (path === undefined) return { locations: [{ logicalLocations: [{ name: commit, kind: 'commit' }] }] };
  const artifactLocation = { uri: path.replace(/[^\w./~-]+/g, percents), uriBaseId: '%SRCROOT%' };
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  const proposed = fixes.map(({ text, certain, why }) => ({
    description: message(`${certain ? 'Certain' : 'A guess'}: ${why}`),
    artifactChanges: [{ artifactLocation, replacements: [{ deletedRegion: region, insertedContent: { text } }] }],
  }));
  return {
    locations: [{ physicalLocation: { artifactLocation, region } }],
    fixes: fixes.length > 0 ? proposed : undefined,
  };
}

export function formatSarif({ problems }: Report): string {
  const used = [...new Set(problems.map((problem) => problem.rule))];
  const prints = fingerprints(problems);
  const rules = used.map((id) => ({ id, shortDescription: { text: RULES[id][1] } }));
  const results = problems.map((problem, i) => ({
    ruleId: problem.rule,
    ruleIndex: used.indexOf(problem.rule),
    level: problem.severity,
    message: message(problem.message),
    ...placeAndFixes(problem),
    partialFingerprints: { 'litdoc/v1': prints[i] },
  }));
  return toJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      { tool: { driver: { name: 'litdoc', version: packageVersion(), rules } }, columnKind: 'utf16CodeUnits', results },
    ],
  });
}
