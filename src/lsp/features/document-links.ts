// The links of a file that an editor can open.
import type { DocumentLink } from 'vscode-languageserver';
import { remember, sole } from '../../base/collections.ts';
import type { Link } from '../../formats/page.ts';
import { type OpenPage, openPageOf } from '../cursor.ts';
import type { Feature } from '../feature.ts';
import { lineOf, mentionsIn, placesOf, webAddressOf } from '../reading/links.ts';

/** Editors take `#L7` for a line, and know nothing of a site's anchors. */
function targetOf({ project, graph, path }: OpenPage, link: Link): string | undefined {
  const place = sole(placesOf(graph, path, link));
  if (!place) return webAddressOf(graph, path, link);
  const line = lineOf(graph, place);
  return project.uriOf(place.path) + (line ? `#L${line}` : '');
}

export const documentLinks: Feature = {
  name: 'documentLinks',
  capabilities: () => ({ documentLinkProvider: { resolveProvider: false } }),
  register(server) {
    server.connection.onDocumentLinks(
      server.guard(null, ({ textDocument }) => {
        const reading = openPageOf(server, textDocument);
        if (!reading) return null;
        const targets = new Map<Link, string | undefined>();
        return mentionsIn(reading.source).flatMap(({ link, marked }): DocumentLink[] => {
          const target = link && remember(targets, link, () => targetOf(reading, link));
          return target ? [{ range: reading.positions.rangeOf(marked), target }] : [];
        });
      }),
    );
  },
};
