// Every feature. A new one is a file and a row here.
import type { Feature } from '../feature.ts';
import { codeActions } from './code-actions.ts';
import { codeLens } from './code-lens.ts';
import { completion } from './completion.ts';
import { definition } from './definition.ts';
import { diagnostics } from './diagnostics.ts';
import { documentLinks } from './document-links.ts';
import { documentSymbols } from './document-symbols.ts';
import { fileDelete } from './file-delete.ts';
import { fileRename } from './file-rename.ts';
import { hover } from './hover.ts';
import { references } from './references.ts';
import { rename } from './rename.ts';
import { workspaceSymbols } from './workspace-symbols.ts';

export const FEATURES: readonly Feature[] = [
  diagnostics,
  completion,
  definition,
  documentLinks,
  hover,
  references,
  codeLens,
  documentSymbols,
  workspaceSymbols,
  rename,
  fileRename,
  fileDelete,
  codeActions,
];
