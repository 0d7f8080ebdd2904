// Each command's code, loaded only when it runs.
import type { Invocation } from './invocation.ts';
import type { CommandName } from './table.ts';

type Loader = () => Promise<{ run(invocation: Invocation): number | Promise<number> }>;

export const LOADERS: Record<CommandName, Loader> = {
  lint: () => import('../commands/lint.ts'),
  mv: () => import('../commands/mv.ts'),
  rm: () => import('../commands/rm.ts'),
  rename: () => import('../commands/rename.ts'),
  fix: () => import('../commands/fix.ts'),
  undo: () => import('../commands/undo.ts'),
  sync: () => import('../commands/sync.ts'),
  find: () => import('../commands/find.ts'),
  refs: () => import('../commands/refs.ts'),
  graph: () => import('../commands/graph.ts'),
  sites: () => import('../commands/sites.ts'),
  index: () => import('../commands/id-index.ts'),
  'check-msg': () => import('../commands/check-msg.ts'),
  log: () => import('../commands/log.ts'),
  init: () => import('../commands/init.ts'),
  install: () => import('../commands/install.ts'),
  uninstall: () => import('../commands/uninstall.ts'),
  lsp: () => import('../commands/lsp.ts'),
  serve: () => import('../commands/serve.ts'),
  build: () => import('../commands/build.ts'),
  completion: () => import('../commands/completion.ts'),
};
