import assert from 'node:assert/strict';
import { test } from 'node:test';
import { render } from '../support/oracle.ts';
import { Repo } from '../support/repo.ts';

const hostile = () =>
  new Repo({
    'a, b:c.md': '[x](gide.md) [y](x%0A::error::%1B[2J%3Cb%3E%7B0%7D[a](https://z.org)|.md) [z]()\n',
    'guide.md': '',
  });

test('GitHub: one annotation a problem, and a summary in which text stays text', () => {
  const repo = hostile();
  const lines = repo.sh('GITHUB_STEP_SUMMARY=../summary litdoc lint --format github').stdout.trimEnd().split('\n');
  assert.equal(lines.length, 4);
  assert.equal(
    lines[0],
    '::error file=a%2C b%3Ac.md,line=1,endLine=1,col=5,endColumn=11,title=litdoc missing-file::gide.md does not exist. Did you mean guide.md (similar name)',
  );
  assert.match(lines[1], /::x%0A::error::␛\[2J/);
  const summary = repo.read('../summary');
  assert.equal(summary.match(/^\| a, b/gm).length, 3);
  assert.deepEqual(render(summary).links, []);
});

test('GitLab: fingerprints differ between twins, and outlast a shift of lines', () => {
  const repo = new Repo({ 'a.md': '[a](no.md) [b](no.md)\n' });
  const report = () => JSON.parse(repo.sh('litdoc lint --format gitlab').stdout);
  const before = report();
  repo.write({ 'a.md': '\n\n[c](other.md) [a](no.md) [b](no.md)\n' });
  const after = report().slice(1);
  assert.notEqual(before[0].fingerprint, before[1].fingerprint);
  assert.deepEqual(
    after.map((one) => one.fingerprint),
    before.map((one) => one.fingerprint),
  );
  assert.deepEqual(
    [after[0].severity, after[0].check_name, after[0].location.path, after[0].location.lines.begin],
    ['major', 'missing-file', 'a.md', 3],
  );
});

test('SARIF: a fix replaces exactly the destination, and messages hold no placeholders or links', () => {
  const { results, tool } = JSON.parse(hostile().sh('litdoc lint --format sarif').stdout).runs[0];
  assert.deepEqual(results[0].fixes[0].artifactChanges[0], {
    artifactLocation: { uri: 'a%2C%20b%3Ac.md', uriBaseId: '%SRCROOT%' },
    replacements: [
      {
        deletedRegion: { startLine: 1, startColumn: 5, endLine: 1, endColumn: 12 },
        insertedContent: { text: 'guide.md' },
      },
    ],
  });
  assert.match(results[1].message.text, /\{\{0\}\}\\\[a\\\]/);
  assert.equal(tool.driver.rules[results[2].ruleIndex].id, 'empty-link');
});

test('SARIF has what GitHub requires, also for a commit', () => {
  const repo = hostile().commit({}, 'NOPE: x');
  for (const command of ['lint', 'check-msg --range HEAD~1..']) {
    const { results, tool } = JSON.parse(repo.sh(`litdoc ${command} --format sarif`).stdout).runs[0];
    assert.ok(results.length > 0);
    for (const { ruleIndex, locations, partialFingerprints } of results) {
      const { shortDescription, fullDescription, help } = tool.driver.rules[ruleIndex];
      const { artifactLocation, region } = locations[0].physicalLocation;
      assert.ok(shortDescription.text && fullDescription.text && help.text);
      assert.ok(artifactLocation.uri && partialFingerprints.primaryLocationLineHash);
      assert.ok(region.startLine && region.startColumn && region.endLine && region.endColumn);
    }
  }
});

test("SARIF keeps to GitHub's limit, drops warnings first and says so", () => {
  const repo = new Repo({ 'a.md': '[a]()\n\n'.repeat(25_001), 'b.md': '[b](no.md)\n' });
  const { results, invocations } = JSON.parse(repo.sh('litdoc lint --format sarif').stdout).runs[0];
  assert.deepEqual([results.length, results[0].ruleId], [25_000, 'missing-file']);
  assert.match(invocations[0].toolExecutionNotifications[0].message.text, /results: 2\./);
});

test('JUnit: markup is escaped, and warnings fail only under --strict', () => {
  const repo = hostile();
  const xml = repo.sh('litdoc lint --format junit').stdout;
  assert.match(xml, /tests="3" failures="2"/);
  assert.ok(!xml.includes('<b>') && !xml.includes('\x1b'));
  assert.match(repo.sh('litdoc lint --format junit --strict').stdout, /tests="3" failures="3"/);
  assert.match(repo.ok('litdoc lint --format junit guide.md'), /tests="1" failures="0"/);
});

test('every format names a stored commit', () => {
  const repo = new Repo().commit({}, 'NOPE: \x1b[2J');
  const commit = repo.ok('git rev-parse --short=10 HEAD').trim();
  for (const format of ['text', 'json', 'github', 'gitlab', 'sarif', 'junit']) {
    const { stdout } = repo.fails(`litdoc check-msg --range HEAD~1.. --format ${format}`, 1, new RegExp(commit));
    assert.ok(!stdout.includes('\x1b'), format);
  }
});
