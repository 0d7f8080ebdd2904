// Nothing is offered that lint would not pass where it is typed.
import { xrefTarget } from '../../formats/asciidoc/inline.ts';
import type { Link } from '../../formats/page.ts';
import { readRaw } from '../../graph/escape.ts';
import { isFine, judgeLink } from '../../lint/link-rules.ts';
import type { Slot } from './slot.ts';

/** `<<id>>`, and not `xref:id[]`. */
export const isShortXref = ({ link, source, start }: Slot): boolean =>
  link.kind === 'xref' && source.text[start - 1] === '<';

/** The slot's link, with this destination. */
export function linkWith(slot: Slot, text: string): Link {
  const { link } = slot;
  return { ...link, target: link.kind === 'xref' ? xrefTarget(text, !isShortXref(slot)) : readRaw(text, link.syntax) };
}

/** Whether the destination works, and leads to that file or to an anchor that it holds. */
export function reaches(slot: Slot, text: string, path: string): boolean {
  const { graph, source } = slot;
  const judgement = judgeLink(graph, source.path, { ...linkWith(slot, text), unsure: undefined });
  const { resolution, holder } = judgement;
  if (!isFine(judgement) || resolution.status !== 'found') return false;
  return holder === path || resolution.place.path === graph.tree.locate(path)?.path;
}
