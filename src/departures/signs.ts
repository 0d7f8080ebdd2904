// Whether a word that could name something is meant to. The shorter the word, the more must speak for it.
import { extensionOf, folderOf, isWithin, nameOf } from '../base/paths.ts';
import type { Link } from '../formats/page.ts';
import { isDocument } from '../pages/titles.ts';
import type { Comparison } from './comparison.ts';
import type { Departure } from './departure.ts';
import { endingIn, isPagePath } from './endings.ts';
import type { Reached } from './places.ts';
import { isQuoted, isValue, type Word } from './words.ts';

const DATA_FILE = /\.(?:ya?ml|toml|json[c5]?)$|(?:sidebars?|nav\w*|menu|toc|_meta|config)\.[cm]?[jt]sx?$/i;
/** A tag of a template, a role or a macro, up to its argument. */
const IN_TAG = /\{\{[<%][^}]*$|\{%[^}]*$|[:{](?:doc|ref|any|numref)[:}]`(?:[^`]*<)?$|xref:$|<<$/;
/** Names that tools give, so that a page may well speak of its reader's file. */
const STOCK_NAME =
  /^\.|^(?:readme|license|contributing|changelog|index|main|mod|lib|app|config|settings|setup|utils?|types|test|conftest|requirements|package|pyproject|cargo|go|[jt]sconfig|tox|docker-compose|mkdocs|conf|styles?|__\w+__)\.\w+$|\.config\.\w+$/i;
const WITNESSES = 2;

/** Spares most words of running text all further work. */
export function mayBePlace(word: Word, link: Link | undefined): boolean {
  const { text, lead, tail } = word;
  if (link) return true;
  // A closing tag, or the start of a name that a pattern or a variable completes.
  if ((lead.endsWith('<') && text.startsWith('/')) || (/^[*{<[]/.test(tail) && !/\/$|\.\w+$/.test(text))) return false;
  return /[/.#]/.test(text) || isValue(word) || IN_TAG.test(lead);
}

/** Whether other values of the file name pages from the same folder, as those of a navigation file do. */
function listsPages({ after }: Comparison, text: string, base: string): boolean {
  const values = new Set(text.match(/(?<=["']|[-:] )[\w./-]+(?=["']|\s*$)/gm));
  const isPage = (value: string): boolean =>
    endingIn(after, value).some((one) => one.base === base && isPagePath(one.path));
  const others = after.filesIn(base).filter(isPagePath).length;
  return [...values].filter(isPage).length >= Math.max(1, Math.min(WITNESSES, others - 1));
}

interface Candidate {
  word: Word;
  /** Its path, decoded. */
  written: string;
  reached: Reached;
  link: Link | undefined;
  /** Of the whole file. */
  text: string;
}

export function isMeantAsPlace(comparison: Comparison, { word, written, reached, link, text }: Candidate): boolean {
  const { after } = comparison;
  const { file, lead } = word;
  if (link || /[^./]\/+[^/]/.test(written)) return true;
  const { base, path } = reached;
  const isNear = base !== undefined && (base === '' || base === folderOf(file));
  const isProse = isDocument(after, file) || isPagePath(file);
  if (word.text.includes('#')) return true;
  if (extensionOf(written) || nameOf(written).startsWith('.')) {
    if (/^\.\.?\//.test(written)) return isNear && !(isProse && STOCK_NAME.test(nameOf(written)));
    return !STOCK_NAME.test(nameOf(written)) || (base === folderOf(file) && !isProse && isValue(word));
  }
  if (IN_TAG.test(lead)) return isPagePath(path);
  if (written.startsWith('/') && base === undefined) return isValue(word) || /\]\($/.test(lead);
  if (written.includes('/')) return isNear && (!isProse || (written.endsWith('/') && isQuoted(word)));
  const isList = DATA_FILE.test(file) || after.holdsSettings(file);
  // One witness is enough for the note of an edit.
  if (isList && comparison.change.isPlan && base === folderOf(file)) return true;
  return isList && isPagePath(path) && base !== undefined && listsPages(comparison, text, base);
}

export function isMeantAsName({ after }: Comparison, word: Word, { path }: Departure, link: Link | undefined): boolean {
  if (link || IN_TAG.test(word.lead)) return true;
  const isCoined = /[^\W_][-_./:]+[^\W_]/.test(word.text);
  const isNearby = isWithin(after.siteOf(path).home, word.file);
  return isCoined && isNearby && isValue(word) && !isDocument(after, word.file);
}
