import { Markup } from '../authoring/markup.ts';
import { childOf } from '../base/paths.ts';
import { printable } from '../base/words.ts';
import type { Invocation } from '../cli/invocation.ts';
import { countFlag, lookUp } from '../cli/lookup.ts';
import { isatty, print, printError, wantsColor } from '../cli/terminal.ts';
import { searchCatalog, type Target } from '../names/catalog.ts';
import { excerptOf } from '../names/excerpt.ts';
import { toJson } from '../report/json.ts';

const DEFAULT_LIMIT = 10;

export function run(call: Invocation): Promise<number> {
  return lookUp(call, async (graph, workspace) => {
    const [query, from] = [call.operands.join(' '), call.text('from')];
    const limit = countFlag(call, 'limit', query ? DEFAULT_LIMIT : Number.POSITIVE_INFINITY);
    // The page may not be written yet; a folder stands for a Markdown page in it.
    const page = from === undefined ? '' : workspace.treePath(from);
    const markup = new Markup(graph, graph.tree.folders.has(page) ? childOf(page, 'new page.md') : page);
    let targets: Target[];
    if (!query && isatty(0) && isatty(2) && process.env.TERM !== 'dumb' && !call.text('format')) {
      printError('');
      const { runPicker } = await import('../tui/index.ts');
      const chosen = await runPicker(
        {
          find: (typed) => searchCatalog(graph, typed, Number.POSITIVE_INFINITY),
          excerpt: (target, most) => excerptOf(graph, target, most),
        },
        wantsColor(call.switch('color'), 2),
      );
      targets = chosen ? [chosen] : [];
    } else targets = searchCatalog(graph, query, limit);
    const matches = targets.map((target) => ({ ...target, link: markup.link(target.title, target) }));
    print(
      call.text('format') === 'json'
        ? toJson({ version: 1, matches })
        : matches.map(({ link }) => `${printable(link)}\n`).join(''),
    );
    if (query && matches.length === 0) printError(`Nothing matches "${printable(query)}".\n`);
  });
}
