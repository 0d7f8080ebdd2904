// The old versions of a page. Only within `Rounds.run`.
import { decodeOutline } from '../base/encoding.ts';
import type { Outline } from '../base/outline.ts';
import type { Page } from '../formats/page.ts';
import type { Version } from '../git/history.ts';
import type { Past } from './lead.ts';

/** `as` is the page that the version is taken for. `text` is empty where the blob cannot be had. */
export function scanOld({ graph, history }: Past, version: Version, as: string): { text: Outline; page: Page } {
  const [path, { oid }] = version;
  return history.rounds.hold(`scan ${oid || path} ${as}`, () => {
    const { text } = decodeOutline(history.read([version]).get(path) ?? Buffer.alloc(0), graph.config.encoding);
    return { text, page: graph.scan(as, text, false) };
  });
}
