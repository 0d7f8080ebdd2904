// From a link to what it leads to.
import { cursorOf, locationOf } from '../cursor.ts';
import type { Feature } from '../feature.ts';
import { mentionAt, placesOf, spanOf } from '../reading/links.ts';

export const definition: Feature = {
  name: 'definition',
  capabilities: () => ({ definitionProvider: true }),
  register(server) {
    server.connection.onDefinition(
      server.guard(null, (params) => {
        const cursor = cursorOf(server, params);
        const mention = cursor && mentionAt(cursor.source, cursor.offset);
        if (!mention) return null;
        const { project, graph, path, positions } = cursor;
        const spots = (mention.link ? placesOf(graph, path, mention.link) : [])
          .filter((place) => graph.tree.locate(place.path)?.kind === 'file')
          .map((place) => ({ path: place.path, start: 0, end: 0, ...spanOf(graph, place) }));
        // A footnote, or a reference whose destination is not in the tree.
        if (spots.length === 0 && mention.definition) spots.push({ ...mention.definition, path });
        if (spots.length === 0) return null;
        const locations = spots.map((spot) => locationOf(project, spot));
        if (!server.client.textDocument?.definition?.linkSupport) return locations;
        return locations.map(({ uri, range }) => ({
          originSelectionRange: positions.rangeOf(mention),
          targetUri: uri,
          targetRange: range,
          targetSelectionRange: range,
        }));
      }),
    );
  },
};
