// Pages, headings, anchors, terms, IDs and tags, found as `litdoc find` finds them.
import { type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import { searchCatalog, type Target } from '../../names/catalog.ts';
import { locationOf } from '../cursor.ts';
import type { Feature, Project } from '../feature.ts';

const MOST = 100;

const KINDS: Record<Exclude<Target['kind'], 'file'>, SymbolKind> = {
  page: SymbolKind.File,
  heading: SymbolKind.String,
  anchor: SymbolKind.Field,
  term: SymbolKind.Constant,
  id: SymbolKind.Constant,
  tag: SymbolKind.Property,
};

function symbolsIn(project: Project, query: string): SymbolInformation[] {
  const graph = project.graph();
  // Files are dropped, since editors find those by themselves. Asking for more makes up for them.
  const targets = searchCatalog(graph, query, MOST * 3).filter(({ kind }) => kind !== 'file');
  return targets.slice(0, MOST).map(({ kind, path, fragment, title, name }) => {
    const start = (fragment && graph.anchors(path).ids.get(fragment)) || 0;
    return {
      // Clients filter by the name once more, so it holds what was searched.
      name: (name && name !== title ? `${title} (${name})` : title).trim() || path,
      kind: KINDS[kind as keyof typeof KINDS],
      location: locationOf(project, { path, start, end: start }),
      containerName: path,
    };
  });
}

export const workspaceSymbols: Feature = {
  name: 'workspaceSymbols',
  capabilities: () => ({ workspaceSymbolProvider: true }),
  register(server) {
    server.connection.onWorkspaceSymbol(
      server.guard(null, ({ query }) =>
        server.projects().flatMap((project) => {
          // One folder's bad config must not hide the others.
          try {
            return symbolsIn(project, query);
          } catch (error) {
            server.report(error);
            return [];
          }
        }),
      ),
    );
  },
};
