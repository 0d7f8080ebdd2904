// One search of the new snapshot for all that a change removes.
import { compareText, groupBy, lastAtOrBefore, once } from '../base/collections.ts';
import { decode } from '../base/encoding.ts';
import { LIMITS } from '../base/limits.ts';
import { folderOf, isIndexPage, nameOf, stemOf } from '../base/paths.ts';
import { contains, LINE_END, LineIndex } from '../base/text.ts';
import { decodePercents } from '../formats/destination.ts';
import { emptyPage, type Link } from '../formats/page.ts';
import { isGenerated } from '../formats/regions.ts';
import { skim } from '../git/snapshot.ts';
import { resolve } from '../graph/resolve.ts';
import { urlKey } from '../sites/redirects.ts';
import { Comparison } from './comparison.ts';
import type { Change, Departure, Mention, Naming } from './departure.ts';
import { departuresOf } from './find.ts';
import { Places } from './places.ts';
import { isBinary, isQuietFile, searchedFiles } from './quiet.ts';
import { readCall } from './scripts.ts';
import { isMeantAsName, isMeantAsPlace, mayBePlace } from './signs.ts';
import { needlePattern, type Word, wordsIn } from './words.ts';

/** Words of which every spelling holds one. */
function needlesOf({ kind, name }: Departure): string[] {
  const words =
    kind === 'file'
      ? isIndexPage(name)
        ? [nameOf(name), `${stemOf(name)}.html`, nameOf(folderOf(name))]
        : [stemOf(name)]
      : [kind === 'folder' ? nameOf(name) : kind === 'url' ? nameOf(urlKey(name)) : name];
  // A blank ends a word, unless it is in the needle.
  const parts = kind === 'file' || kind === 'folder' ? name.split('/') : [];
  const blanked = parts.flatMap((part, i) => (part.includes(' ') ? parts.slice(i).join('/') : []));
  return [...words, ...blanked].flatMap((word) => [word, encodeURI(word.toWellFormed())]);
}

class Search {
  private readonly places: Places;
  private readonly byName: Map<string, Departure[]>;

  constructor(
    private readonly comparison: Comparison,
    departures: readonly Departure[],
  ) {
    this.places = new Places(comparison, departures);
    this.byName = groupBy(departures, ({ name }) => name);
  }

  private asName(word: Word, link: Link | undefined): Naming | undefined {
    for (const departure of this.byName.get(word.text) ?? []) {
      const { kind, successor } = departure;
      const call = readCall(this.comparison, departure, word);
      if (call) return call;
      if ((kind === 'label' || kind === 'id') && isMeantAsName(this.comparison, word, departure, link))
        return { departure, replacement: successor?.name, isCertain: false };
    }
    return undefined;
  }

  private asPlace(word: Word, text: string, link: Link | undefined): Naming | undefined {
    const [, written = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(word.text) ?? [];
    const plain = decodePercents(written);
    const reached =
      written && mayBePlace(word, link) ? this.places.reached(word.file, plain, word.text, !!link) : undefined;
    const naming = reached && this.places.naming(reached, plain, query, fragment);
    if (!naming || !isMeantAsPlace(this.comparison, { word, written: plain, reached, link, text })) return undefined;
    const { replacement } = naming;
    // A blank would split a command's argument, or end a destination.
    if (!replacement?.includes(' ') || written.includes(' ')) return naming;
    const isUrl = !!link || plain !== written || written.includes('//');
    return isUrl ? { ...naming, replacement: replacement.replaceAll(' ', '%20') } : { ...naming, isCertain: false };
  }

  /** Whether the model, which knows better, finds the link's target. */
  private works(path: string, link: Link, { departure }: Naming): boolean {
    const { status } = resolve(this.comparison.after, path, link);
    return status === 'served' || (status === 'found' && departure.kind !== 'anchor');
  }

  mentionsIn(path: string, text: string, words: readonly Word[]): Mention[] {
    const { comparison } = this;
    const { after } = comparison;
    const page = after.formatOf(path) ? after.page(path) : emptyPage(false);
    const { links } = page;
    const isQuiet = isQuietFile(path, text.slice(0, 2000));
    const lines = new LineIndex(text);
    const oldLines = once(
      () =>
        new Set(
          comparison
            .oldText(comparison.oldPath(path))
            ?.split(LINE_END)
            .map((line) => line.trim()),
        ),
    );
    const mayBeFresh = comparison.touched.has(path) && !comparison.change.isPlan;
    return words.flatMap((word): Mention | [] => {
      const near = links[lastAtOrBefore(links, word.at, ({ start }) => start)];
      const link = near && word.at < near.end ? near : undefined;
      if (isQuiet && !link) return [];
      const naming = this.asPlace(word, text, link) ?? this.asName(word, link);
      if (!naming || (isQuiet && naming.isReleased) || (link && this.works(path, link, naming))) return [];
      const { line } = lines.position(word.start);
      if (!link && mayBeFresh && !oldLines().has(lines.line(line).trim())) return [];
      // A heading's words make its ID, and generated text is written again.
      const isFixed = page.headings.some((heading) => contains(heading, word)) || isGenerated(page, word.start);
      return {
        ...naming,
        isCertain: naming.isCertain && !isFixed,
        path,
        line,
        link,
        start: word.start,
        end: word.end,
        text: word.text,
      };
    });
  }
}

function search(comparison: Comparison, departures: readonly Departure[]): Mention[] {
  const { after } = comparison;
  const pattern = needlePattern(departures.flatMap(needlesOf));
  const hits = new Map<string, { text: string; words: Word[] }>();
  skim(after.snapshot, searchedFiles(after), LIMITS.searchedBytes, (path, bytes) => {
    if (isBinary(bytes)) return;
    const { text } = decode(bytes, after.config.encoding);
    const words = [...wordsIn(path, text, pattern)];
    if (words.length > 0) hits.set(path, { text, words });
  });
  const paths = [...hits.keys()].sort(compareText);
  after.load(paths.filter((path) => after.formatOf(path)));
  comparison.loadOld(paths.filter((path) => comparison.touched.has(path)).map((path) => comparison.oldPath(path)));
  const reader = new Search(comparison, departures);
  return paths.flatMap((path) => {
    const { text, words } = hits.get(path) as { text: string; words: Word[] };
    return reader.mentionsIn(path, text, words);
  });
}

/** In the order of paths and offsets. */
export function mentionsOf(change: Change): Mention[] {
  const comparison = new Comparison(change);
  const departures = departuresOf(comparison);
  return departures.length > 0 ? search(comparison, departures) : [];
}
