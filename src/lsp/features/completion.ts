// Paths, anchors, IDs, labels, terms, tags and regions, as they are typed.
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { offersAt } from '../completing/index.ts';
import type { Completion } from '../completing/offer.ts';
import { cursorOf } from '../cursor.ts';
import type { Feature } from '../feature.ts';

const KINDS: Record<Completion['kind'], CompletionItemKind> = {
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  anchor: CompletionItemKind.Reference,
  name: CompletionItemKind.Reference,
  tag: CompletionItemKind.Value,
  region: CompletionItemKind.Keyword,
  option: CompletionItemKind.Property,
};

/**
 * A client drops the items whose filter does not match what was typed, and some take only a prefix for a match. So a
 * page that was found by its title has a filter that starts with those words, and goes on as the user is likely to.
 */
function filterFor(typed: string, text: string, title = ''): string {
  const begun = [text, title].find((one) => one.toLowerCase().startsWith(typed.toLowerCase()));
  return typed + (begun?.slice(typed.length) ?? ` ${title} ${text}`);
}

export const completion: Feature = {
  name: 'completion',
  capabilities: () => ({ completionProvider: { triggerCharacters: [...'([#/:<"`='] } }),
  register(server) {
    const hasDetails = server.client.textDocument?.completion?.completionItem?.labelDetailsSupport;
    server.connection.onCompletion(
      server.guard(null, (params) => {
        const cursor = cursorOf(server, params);
        const found = cursor && offersAt(cursor.graph, cursor.source, cursor.offset);
        if (!found) return null;
        const { source, positions, offset } = cursor;
        const range = positions.rangeOf(found);
        const typed = source.text.slice(found.start, offset);
        const items = found.offers.map(({ text, kind, title, address }, i): CompletionItem => {
          const newText = source.embedding?.write(text, '') ?? text;
          const description = title === text ? address : title;
          return {
            label: text,
            labelDetails: hasDetails && description ? { description } : undefined,
            kind: KINDS[kind],
            detail: title && address ? `${title} (${address})` : (title ?? address),
            filterText: filterFor(typed, newText, title),
            sortText: String(i).padStart(4, '0'),
            textEdit: { range, newText },
          };
        });
        // The list is cut short and ranked by what was typed, so each further letter asks again.
        return { isIncomplete: true, items };
      }),
    );
  },
};
