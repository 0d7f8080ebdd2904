// Every feature. A new one is a file and a row here.
import type { Feature } from '../feature.ts';
import { codeActions } from './code-actions.ts';
import { diagnostics } from './diagnostics.ts';
import { fileRename } from './file-rename.ts';
import { rename } from './rename.ts';

export const FEATURES: readonly Feature[] = [diagnostics, rename, fileRename, codeActions];
