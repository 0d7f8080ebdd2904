// Guesses for a destination that was read as a file because its first characters were forgotten.

import { isUrl } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import type { Missing } from '../graph/resolution.ts';
import { resolve } from '../graph/resolve.ts';
import type { AimedFix } from '../lint/problem.ts';
import { idKey } from '../names/names.ts';
import type { Case, Lead } from './lead.ts';
import { idsBy } from './similar.ts';

const ADDRESS = /^[\w.+-]+@[a-z\d-]+(?:\.[a-z\d-]+)*\.(?!(?:png|jpe?g|gif|svg|webp|avif|md)$)[a-z]{2,}$/i;
/** No ending that files have too, such as `.md`, `.rs` or `.sh`, unless a path follows. */
const HOST =
  /^(?:www\.[a-z\d.-]+|(?:[a-z\d-]+\.)+(?:com|org|net|io|dev|edu|gov|info|app|co|ai|uk|de|fr|eu|be|me|(?:rs|sh|gl|ly)(?=\/)))(?:[/?#]|$)/i;

/** `raw` is the destination as it is written. */
export function forgottenScheme(link: Link, raw: string): AimedFix[] {
  if (!isUrl(link) || link.padding) return [];
  const scheme = link.kind === 'link' && ADDRESS.test(link.target) ? 'mailto:' : HOST.test(link.target) && 'https://';
  return scheme ? [{ text: scheme + raw, certain: false, why: `${scheme} may be missing` }] : [];
}

/** `setup` for `#setup`, and `guide.md/setup` for `guide.md#setup`. */
export function forgottenHash({ graph, problem, resolution }: Case<Missing>): Lead[] {
  const link = problem.link as Link;
  const [, front, name] = /^(?:\.\/|(.+\.\w+)\/)?([^/]+)$/.exec(resolution.path) ?? [];
  if (!name || resolution.fragment !== undefined || link.kind === 'image') return [];
  const page = front === undefined ? undefined : resolve(graph, problem.path, { ...link, target: front });
  const path = page ? page.status === 'found' && page.named : problem.path;
  if (!path || !graph.formatOf(path)) return [];
  const fragment = graph.anchors(path).ids.has(name)
    ? name
    : idKey(name) && graph.memo(idsBy, path, idKey).get(idKey(name))?.[0];
  return fragment ? [{ path, fragment, certain: false, why: '# may be missing', shortest: true }] : [];
}
