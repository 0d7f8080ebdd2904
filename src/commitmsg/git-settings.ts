// The settings by which git reads and cleans a message.
import { Git, GitIsMissing, gitFailure } from '../git/run.ts';

export interface MessageSettings {
  cleanup?: string;
  comment?: string;
  encoding?: string;
}

const FIELDS: Record<string, keyof MessageSettings> = {
  'commit.cleanup': 'cleanup',
  'core.commentchar': 'comment',
  'core.commentstring': 'comment',
  'i18n.commitencoding': 'encoding',
};
const NONE_IS_SET = 1;

function knowsCommentString(git: Git): boolean {
  const [major = 0, minor = 0] = git.text(['version']).match(/\d+/g)?.map(Number) ?? [];
  return major > 2 || minor >= 45;
}

export function readMessageSettings(cwd: string): MessageSettings {
  const settings: MessageSettings = {};
  try {
    const git = new Git(cwd);
    const result = git.attempt(['config', '-z', '--get-regexp', `^(${Object.keys(FIELDS).join('|')})$`]);
    if (result.status !== 0 && result.status !== NONE_IS_SET) throw gitFailure(result);
    // In git's order, since the two names for the comment are one setting, and the last wins.
    for (const record of result.stdout.toString().split('\0')) {
      const [name = '', value] = record.split('\n');
      const field = FIELDS[name];
      if (field && (name !== 'core.commentstring' || knowsCommentString(git))) settings[field] = value;
    }
  } catch (error) {
    if (!(error instanceof GitIsMissing)) throw error;
  }
  return settings;
}
