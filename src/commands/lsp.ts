import { serve } from '../lsp/index.ts';

/** The server ends the process itself, with the status that the protocol asks for. */
export function run(): number {
  serve();
  return 0;
}
