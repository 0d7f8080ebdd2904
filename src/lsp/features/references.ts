// What links to a heading, an anchor, a page, or the target of a link.
import { cursorOf, locationOf } from '../cursor.ts';
import type { Feature } from '../feature.ts';
import { inboundAt } from '../reading/inbound.ts';
import { mentionAt } from '../reading/links.ts';

export const references: Feature = {
  name: 'references',
  capabilities: () => ({ referencesProvider: true }),
  register(server) {
    server.connection.onReferences(
      server.guard(null, (params) => {
        const cursor = cursorOf(server, params);
        if (!cursor) return null;
        const { project, graph, source, path, offset } = cursor;
        // In code only doc blocks count, and in a site's settings only the links.
        if (!project.speaksAt(path, offset) && !mentionAt(source, offset)) return null;
        const { declarations, uses } = inboundAt(graph, source, offset);
        return [...(params.context?.includeDeclaration ? declarations : []), ...uses].map((spot) =>
          locationOf(project, spot),
        );
      }),
    );
  },
};
