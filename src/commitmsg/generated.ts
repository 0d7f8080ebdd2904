// What programs write into history, and no author can change.
import type { Author } from './rule.ts';

const MERGE =
  /^Merge (?:(?:remote-tracking )?branch(?:es)?|tags?|commits?|pull request|remote branch) |^Merge (?:\S+ into \S+|\S+[:/]\S+(?: into \S+)?)$/;
const REVERT = /^(?:Revert|Reapply) "|^Squashed commit of the following:$/;
const AUTOSQUASH = /^(?:fixup|squash|amend)! /;
const SUBTREE = /^(?:Add|Split|Squashed) '.+\/' (?:(?:content )?(?:from|into) commit|changes from) '?[\da-f]{4}/;

export function isWrittenByGit(header: string): boolean {
  return MERGE.test(header) || REVERT.test(header) || AUTOSQUASH.test(header) || SUBTREE.test(header);
}

/** Only what is surely a file's name, so that `Update stuff` and `Update v1.2` stay a person's words. */
const FILE = String.raw`(?=\S*(?:\.[A-Za-z]|/)|(?:[A-Z]\w*file|LICEN[CS]E|README|CODEOWNERS|CNAME|NOTICE|AUTHORS|CHANGELOG)\b)\S+`;

const FORGE_HEADERS = {
  github: [
    `(?:Create|Update|Delete) ${FILE}`,
    String.raw`Delete \S+ directory`,
    String.raw`(?:Rename|Update and rename) ${FILE} to \S+`,
    'Add files via upload',
    String.raw`Apply (?:batched )?suggestions? from (?:code review|@\S+)`,
    String.raw`Potential fix for (?:code scanning alert no\. \d+: |pull request finding).*`,
    'Initial (?:commit|plan)',
  ],
  gitlab: [
    String.raw`Apply \d+ suggestion\(s\) to \d+ file\(s\)`,
    `(?:Apply suggestion to|Edit|Replace|Update file) ${FILE}`,
    String.raw`Add new (?:file|directory)|Upload New File|Update \d+ files`,
  ],
  azure: [
    String.raw`Merged PR \d+(?:: .*)?`,
    "Revert '.*'",
    `(?:Added(?: file)?|Updated|Deleted) ${FILE}`,
    String.raw`Renamed ${FILE} to \S+`,
    'Set up CI with Azure Pipelines',
    `Update ${FILE} for Azure Pipelines`,
  ],
  // Forgejo and Codeberg write the same. Older versions quote the name.
  gitea: [
    `(?:Add|Update|Delete) (?:${FILE}|'[^']+')`,
    `Upload files to (?:"[^"]*"|'[^']*')`,
    String.raw`Merge pull request '.*' \([#!]\d+\) from \S+ into \S+`,
  ],
  bitbucket: [
    String.raw`Merged in \S+ \(pull request #\d+\)`,
    String.raw`Merged \S+ into \S+`,
    String.raw`Pull request #\d+: .*`,
    String.raw`Automatic merge from \S+ -> \S+`,
    '.+ (?:created|edited|deleted) online with Bitbucket',
  ],
};
let forgeHeader: RegExp | undefined;

export function isWrittenByForge(header: string): boolean {
  forgeHeader ??= new RegExp(`^(?:${Object.values(FORGE_HEADERS).flat().join('|')})$`);
  return forgeHeader.test(header);
}

/** Without the ` (#123)` or ` (!123)` of a squash. A backport has two. */
export function withoutRequestNumber(header: string): string {
  return header.replace(/(?<=\S)(?: \((?:pull request )?[#!]\d{1,9}\)){1,4}$/, '');
}

const BOT_NAME =
  /\[bot\]$|(?:^|[ _-])(?:ro)?bot$|^(?:dependabot|renovate(?:bot)?|greenkeeper|github[ -]actions?|copilot|weblate|imgbotapp|mergify)$/i;
const BOT_ADDRESS = /\[bot\]@|^(?:project|group)_\d+_bot\w*@|^(?:actions?|github-actions)@github\.com$/i;

export function isBot({ name, email }: Author): boolean {
  return BOT_NAME.test(name) || BOT_ADDRESS.test(email);
}
