// SARIF 2.1.0, with all that GitHub's code scanning requires.

import { percents } from '../base/encoding.ts';
import { packageVersion } from '../base/package.ts';
import { printable } from '../base/words.ts';
import { RULES, type RuleName } from '../config/rules.ts';
import type { Problem } from '../lint/problem.ts';
import { fingerprints } from './fingerprints.ts';
import { toJson } from './json.ts';
import type { Report } from './report.ts';

/** GitHub rejects a whole file that has more. */
const MOST_RESULTS = 25_000;

/** In a message, braces are placeholders and brackets make links. */
function message(text: string): { text: string } {
  return { text: printable(text).replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&') };
}

function placeAndFixes({ path, commit, line, column, endLine, endColumn, fixes }: Problem): object {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  if (path === undefined) {
    // GitHub rejects a location without a file, though the file need not exist.
    const physicalLocation = { artifactLocation: { uri: `commit/${commit}` }, region };
    return { locations: [{ physicalLocation, logicalLocations: [{ name: commit, kind: 'commit' }] }] };
  }
  const artifactLocation = { uri: path.replace(/[^\w./~-]+/g, percents), uriBaseId: '%SRCROOT%' };
  const proposed = fixes.map(({ text, certain, why }) => ({
    description: message(`${certain ? 'Certain' : 'A guess'}: ${why}`),
    artifactChanges: [{ artifactLocation, replacements: [{ deletedRegion: region, insertedContent: { text } }] }],
  }));
  return {
    locations: [{ physicalLocation: { artifactLocation, region } }],
    fixes: fixes.length > 0 ? proposed : undefined,
  };
}

function describeRule(id: RuleName): object {
  const [level, text] = RULES[id];
  return {
    id,
    shortDescription: { text },
    fullDescription: { text: `${text} litdoc reports this as ${id}.` },
    help: { text: `${text} To change the rule's severity or turn it off, set "${id}" under "rules" in .litdoc.json.` },
    defaultConfiguration: { level: level === 'off' ? 'none' : level },
  };
}

export function formatSarif({ problems }: Report): string {
  const used = [...new Set(problems.map((problem) => problem.rule))];
  const prints = fingerprints(problems);
  const results = problems.map((problem, i) => ({
    ruleId: problem.rule,
    ruleIndex: used.indexOf(problem.rule),
    level: problem.severity,
    message: message(problem.message),
    ...placeAndFixes(problem),
    // GitHub reads only the second.
    partialFingerprints: { 'litdoc/v1': prints[i], primaryLocationLineHash: prints[i] },
  }));
  const excess = results.length - MOST_RESULTS;
  if (excess > 0) results.sort((a, b) => Number(b.level === 'error') - Number(a.level === 'error'));
  const notice = {
    level: 'warning',
    message: { text: `Left out for the limit of ${MOST_RESULTS} results: ${excess}.` },
  };
  const run = {
    tool: { driver: { name: 'litdoc', version: packageVersion(), rules: used.map(describeRule) } },
    invocations: excess > 0 ? [{ executionSuccessful: true, toolExecutionNotifications: [notice] }] : undefined,
    columnKind: 'utf16CodeUnits',
    results: results.slice(0, MOST_RESULTS),
  };
  return toJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}
