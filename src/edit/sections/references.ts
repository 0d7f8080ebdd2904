// A reference such as `Setup_` looks only in its own page, so it needs another form once the two are apart.
import { lineStartAt, type TextEdit } from '../../base/text.ts';
import type { Link } from '../../formats/page.ts';
import type { Graph } from '../../graph/graph.ts';
import { resolve } from '../../graph/resolve.ts';
import { type Aim, modelOf, respell } from '../../graph/spell.ts';
import { type Source, textAt } from '../../pages/pages.ts';

const INDIRECT_TARGET = /^\s*(?:\.\. +_.*:|__)\s+$/;
/** In the manner of this, a site's address has its extension. */
const SAMPLE = 'page.html';

/** By a label where the site knows that, or else by the page's address. Undefined if neither can be written. */
export function asLinkToOtherPage(
  after: Graph,
  source: Source,
  link: Link,
  from: string,
  aim: Aim,
): TextEdit[] | undefined {
  const [{ start, end }, raw] = [link, textAt(source, link)];
  if (raw.startsWith('|') || link.padding || source.text[end] !== '_') return undefined;
  const isDestination =
    link.scope === 'embedded' || INDIRECT_TARGET.test(source.text.slice(lineStartAt(source.text, start), start));
  const shown = raw.replace(/^`|`$/g, '');
  const edits = (text: string): TextEdit[] => [{ start, end: end + 1, text }];
  const isLabel = after.page(aim.path).anchors.some(({ id, label }) => label && id === aim.fragment);
  const labelled = isLabel && !isDestination ? resolve(after, from, { ...link, kind: 'label' }) : undefined;
  if (labelled?.status === 'found' && labelled.place.path === aim.path)
    return edits(`:ref:\`${shown} <${link.target}>\``);
  const model = modelOf(
    { raw: SAMPLE, encoding: source.encoding },
    { ...link, kind: 'link', scope: undefined },
    { target: SAMPLE },
  );
  const address = respell(after, from, model, aim);
  return address ? edits(isDestination ? address : `\`${shown} <${address}>\`__`) : undefined;
}
