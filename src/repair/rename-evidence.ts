// Whether a pair of like files shows that the one became the other.

import { decode } from '../base/encoding.ts';
import { folderOf, isIndexPage, isWithin, nameOf, withoutExtension } from '../base/paths.ts';
import { frontMatterText } from '../formats/front-matter.ts';
import { FILE } from '../git/disk.ts';
import type { Touch, Version } from '../git/history.ts';
import { fingerprint, type Rename, sharedWeight, weightOf } from '../git/renames.ts';
import type { Entry } from '../git/snapshot.ts';
import { idKey } from '../names/names.ts';
import { listing } from './file-guesses.ts';
import type { Past } from './lead.ts';
import { scanOld } from './old-pages.ts';
import { isStockTitle } from './sections.ts';

const CONVINCING_SIMILARITY = 0.8;
const PEERS_COMPARED = 20;
/** Less text than this, such as "TODO" or "export {};", is written again and again. */
const TELLING_LENGTH = 24;
const MEDIA = /\.(?:png|jpe?g|gif|webp|avif|svg|ico|pdf|mp[34]|webm)$/i;

const folderName = (path: string): string => nameOf(folderOf(path));

function titleOf(past: Past, version: Version, as: string): string | undefined {
  if (!past.graph.formatOf(as)) return undefined;
  const { frontMatter = '', headings } = scanOld(past, version, as).page;
  const title = frontMatterText(frontMatter, 'title') || headings[0]?.title;
  return title && !isStockTitle(title) ? title : undefined;
}

/** Whether a file with other content went from the same folder to the same folder. */
function movedInCompany({ history }: Past, { path, step, before }: Touch, to: string): boolean {
  if (nameOf(path) !== nameOf(to)) return false;
  const [source, goal] = [folderOf(path), folderOf(to)];
  const others = step.changes.filter(
    (other) => !other.after && isWithin(source, other.path) && other.before?.oid !== before?.oid,
  );
  return others.slice(0, PEERS_COMPARED).some((other) => {
    const rename = history.destinationOf({ ...other, step });
    return !!rename?.unrivalled && isWithin(goal, rename.to) && nameOf(rename.to) === nameOf(other.path);
  });
}

/** Whether one of the peers says much the same, so that likeness proves little. */
function isMostlyTemplate({ history }: Past, text: string, peers: readonly string[], share: number): boolean {
  const lines = fingerprint(text);
  const files = history.read(peers.slice(0, PEERS_COMPARED).map((other) => [other, FILE]));
  return [...files.values()].some(
    (other) => sharedWeight(lines, fingerprint(decode(other).text)) / weightOf(lines) >= share,
  );
}

/** `guide.md` gave way to several pages in `guide/`: a link to the whole may mean any of them. */
function wasSplitIntoFolder({ graph }: Past, { path, step }: Touch, to: string): boolean {
  const folder = withoutExtension(path);
  if (folderOf(to) !== folder || isIndexPage(to)) return false;
  return step.changes.some(
    (other) => !other.before && other.path !== to && folderOf(other.path) === folder && !!graph.formatOf(other.path),
  );
}

export function isConvincing(past: Past, deletion: Touch, rename: Rename & { arrival: Touch['step'] }): boolean {
  const { graph, history } = past;
  const { to, similarity, unrivalled, arrival } = rename;
  const from = deletion.path;
  if (!unrivalled) return false;
  const keptName = nameOf(to) === nameOf(from);
  if (keptName && folderName(to) === folderName(from)) return true;
  const old: Version = [from, deletion.before as Entry];
  const arrived: Version = [to, history.touchIn(arrival, to)?.after as Entry];
  const versions = history.read([old, arrived], true);
  const titleIn = (path: string): string | undefined => titleOf(past, path === from ? old : arrived, to);
  const { text } = decode(versions.get(to) ?? Buffer.alloc(0), graph.config.encoding);
  const { length } = text.trim();
  if (length < TELLING_LENGTH) {
    const title = titleIn(to);
    const isNamed = title !== undefined && title === titleIn(from);
    return isNamed || (length > 0 && MEDIA.test(to)) || movedInCompany(past, deletion, to);
  }
  if (similarity === 1) return true;
  if (wasSplitIntoFolder(past, deletion, to)) return false;
  const [was, is] = [from, to].map(titleIn).map((one) => one && idKey(one));
  const isRetitled = was !== undefined && is !== undefined && was !== is;
  if (keptName) {
    // Another folder's file of this name is about something else if its title is, or if a third one is as like it.
    const peers = (graph.tree.byName().get(nameOf(to).toLowerCase()) ?? []).filter(
      (other) => ![folderName(to), folderName(from)].includes(folderName(other)) && graph.snapshot.entries.has(other),
    );
    if (isRetitled && (isIndexPage(to) || peers.length > 0 || isSwap(from, to, was, is))) return false;
    return !isMostlyTemplate(past, text, peers, similarity);
  }
  if (was !== undefined && was === is) return true;
  const siblings = listing(graph, folderOf(to)).filter((other) => other !== to && graph.formatOf(other));
  return similarity >= CONVINCING_SIMILARITY && !isMostlyTemplate(past, text, siblings, CONVINCING_SIMILARITY);
}

/** Each title names its own folder: `storage/charter.md` is "Storage charter", and its like "Network charter". */
function isSwap(from: string, to: string, was: string, is: string): boolean {
  const [left, right] = [idKey(folderName(from)), idKey(folderName(to))];
  return was.includes(left) && is.includes(right) && !is.includes(left);
}
