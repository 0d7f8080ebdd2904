export type Severity = 'error' | 'warning';
export type Setting = Severity | 'off';

/** Every rule, with its default and what it means. */
export const RULES = {
  'missing-file': ['error', 'No such file or folder.'],
  'missing-anchor': ['error', 'The page is there, the anchor is not.'],
  'anchor-case': ['warning', 'The anchor differs in letter case only.'],
  'outside-repo': ['warning', 'The link leaves the repository.'],
  'ignored-target': ['warning', 'Git ignores the target, which exists here, or .gitignore names it or its folder.'],
  'empty-link': ['warning', 'The link has no destination.'],
  'undefined-reference': ['warning', 'A reference link has no definition.'],
  'escaped-link': ['warning', 'Backslashes turn a link into plain text.'],
  'blank-in-destination': ['warning', 'A blank turns a link into plain text.'],
  'duplicate-definition': ['warning', 'A label is defined twice, with different destinations.'],
  'missing-line': ['warning', 'A fragment such as #L90 is past the end of the file.'],
  'dangling-id': ['warning', 'An ID link has no target yet.'],
  'ambiguous-id': ['warning', 'An ID link has several equal targets.'],
  'duplicate-id': ['warning', 'One ID is declared twice, or one anchor twice in a page.'],
  'invalid-entity': ['error', 'An entity does not fit its declared type.'],
  'stale-region': ['error', 'Generated text is out of date.'],
  'stale-mention': ['warning', 'Text that is no link names something that the change removes.'],
  'unreadable-file': ['error', 'The file is past a limit, or cannot be read.'],
  'unreadable-settings': ['error', "A site's settings are malformed, or past a limit."],
  'missing-content': ['warning', "The folder of a site's pages does not exist."],
  'dead-url': ['error', 'The server says that the page is gone.'],
  'unreachable-url': ['warning', 'The server gave no verdict.'],
  'moved-url': ['warning', 'The server redirects permanently.'],
  'orphan-page': ['off', 'Nothing links to the page.'],
  'lost-url': ['off', 'The change removes a published URL and leaves no redirect.'],
  'registry-link': ['off', "A link in a package's README is dead on its registry's page."],
  'unused-asset': ['off', "Nothing links to an image or attachment in a site's folders."],
  'empty-header': ['error', 'The commit message has no header.'],
  'unknown-keyword': ['error', 'The header starts with a keyword that is not defined.'],
  'header-length': ['error', 'The header is too wide.'],
  'blank-line': ['error', 'No empty line follows the header.'],
  'keyword-spelling': ['warning', 'A keyword is in the wrong case or lacks its colon.'],
  'body-length': ['warning', 'A body line is too wide.'],
  'keyword-scope': ['warning', 'The commit changes more than its keyword allows.'],
  unpublishable: ['error', 'The commit is private, or meant to be squashed.'],
  'keyword-required': ['off', 'The header has no keyword.'],
  'header-format': ['error', 'The header is not "type(scope): description".'],
  'unknown-scope': ['error', 'The scope is not one of the configured ones.'],
  'missing-trailer': ['error', 'The message lacks a trailer that commit.trailers names.'],
  'missing-ticket': ['error', 'The message names no ticket, and commit.ticket asks for one.'],
} as const satisfies Record<string, readonly [Setting, string]>;

export type RuleName = keyof typeof RULES;

export function isRuleName(name: string): name is RuleName {
  return Object.hasOwn(RULES, name);
}

export function settingOf(rule: RuleName, overrides: Partial<Record<RuleName, Setting>> | undefined): Setting {
  return overrides?.[rule] ?? RULES[rule][0];
}
