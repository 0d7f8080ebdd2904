// The headings of a file.
import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import { openPageOf } from '../cursor.ts';
import type { Feature } from '../feature.ts';
import { type Section, sectionsOf } from '../reading/outline.ts';

export const documentSymbols: Feature = {
  name: 'documentSymbols',
  capabilities: () => ({ documentSymbolProvider: true }),
  register(server) {
    server.connection.onDocumentSymbol(
      server.guard(null, ({ textDocument }) => {
        const reading = openPageOf(server, textDocument);
        if (!reading) return null;
        const { graph, path, positions } = reading;
        const nested = (section: Section): DocumentSymbol => ({
          name: section.name,
          detail: section.id ? `#${section.id}` : undefined,
          kind: SymbolKind.String,
          range: positions.rangeOf(section),
          selectionRange: positions.rangeOf(section.title),
          children: section.children.map(nested),
        });
        const flat = (section: Section, containerName?: string): SymbolInformation[] => [
          {
            name: section.name,
            kind: SymbolKind.String,
            location: { uri: textDocument.uri, range: positions.rangeOf(section) },
            containerName,
          },
          ...section.children.flatMap((child) => flat(child, section.name)),
        ];
        const sections = sectionsOf(graph, path);
        return server.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
          ? sections.map(nested)
          : sections.flatMap((section) => flat(section));
      }),
    );
  },
};
