// Scans each old version of a page once, however many broken links ask about it.
import { remember } from '../base/collections.ts';
import { decodeOutline } from '../base/encoding.ts';
import type { Outline } from '../base/outline.ts';
import type { Page } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';

interface OldPage {
  text: Outline;
  page: Page;
}

const scans = new WeakMap<Buffer, Map<string, OldPage>>();

/** `bytes` are from `History.read`, and are taken for the page at `path`. */
export function scanOld(graph: Graph, path: string, bytes: Buffer = Buffer.alloc(0)): OldPage {
  const byPath = remember(scans, bytes, () => new Map<string, OldPage>());
  return remember(byPath, path, () => {
    const { text } = decodeOutline(bytes, graph.config.encoding);
    return { text, page: graph.scan(path, text, false) };
  });
}
