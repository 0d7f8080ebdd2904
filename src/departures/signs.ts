// Whether a word that could name something is meant to. The shorter the word, the more must speak for it.
import { extensionOf, folderOf, isWithin, nameOf } from '../base/paths.ts';
import type { Span } from '../base/text.ts';
import { isTestFile } from '../graph/documents.ts';
import type { Graph } from '../graph/graph.ts';
import { hasTable } from '../graph/publication.ts';
import type { Departure } from './departure.ts';
import { endingIn, isPagePath } from './endings.ts';
import type { Reached } from './reached.ts';
import { isQuoted, isValue, type Word } from './words.ts';

const DATA_FILE =
  /\.(?:ya?ml|toml|json[c5]?)$|(?:sidebars?|nav\w*|menus?|toc|_meta|config)(?:\/[^/]+)?\.[cm]?[jt]sx?$/i;
const FOR_PLACE = String.raw`(?:\w*(?:link|href|url|ref|page|path|slug|doc|file|src)|to|docid)`;
/** Up to where a page is named: in a link that no scanner reads, a template's tag, a role or a macro. */
const OPENS_DESTINATION = new RegExp(
  String.raw`(?:\]\(|\b${FOR_PLACE}=["']|\{(?:\{[<%]?|%)-? *\w*(?:ref|link|url|include)\w* +["']?|[:{](?:doc|ref|any|numref)[:}]\`(?:[^\`]*<)?|xref:|\[\[file:)$`,
  'i',
);
/** The key of a menu's entry. */
const KEY_OF_LINK = /\b(?:href|link|to|url)["']?: *["'`]?$/;
/** What tools read from the root: workflows, CODEOWNERS and their like. */
const FOR_TOOLS = /^\.[^/]+\/|^(?:[^/.]+|[^/]*\.(?:ya?ml|toml|json|ini|cfg|in|sh))$/;
const IMPORTS = /(?:\b(?:import|include|require|from)|@use) *\(? *["'<]$/;
/** Names that tools give, so that a page may well speak of its reader's file. */
const STOCK_NAME =
  /^\.|^(?:readme|license|contributing|changelog|manifest|index|main|mod|lib|app|config|settings|setup|utils?|types|test|conftest|requirements|package|package-lock|pyproject|cargo|go|[jt]sconfig|tox|docker-compose|mkdocs|conf|styles?|__\w+__)\.\w+$|\.(?:config\.\w+|lock)$/i;
/** What a tool's users have their own of, at paths like those in the tool's source. */
const ASSET = /\.(?:s?css|less|hbs|html|j2|jinja|tmpl|woff2?|ttf|eot|svg|ico)$/;
/** Where a tutorial has its reader begin. */
const STARTER = /^(?:\.\/)?(?:src|lib|app|docs)\/(?:index|main|lib|app|conf(?:ig)?)\.\w+$/i;
const COINED = /[^\W_][-_./:]+[^\W_]/;
const WITNESSES = 2;

/** `likely`: reported, but never rewritten. `faint`: worth a look after a move, and too often wrong for a hook. */
export type Sign = 'clear' | 'likely' | 'faint' | undefined;

export const isDestination = ({ lead }: Word): boolean => OPENS_DESTINATION.test(lead.slice(-80));

const isOwned = ({ file, lead }: Word): boolean => lead === '' && nameOf(file) === 'CODEOWNERS';

/** Spares most words of running text all further work. */
export function mayBeMeant(word: Word): boolean {
  const { text, lead, tail } = word;
  // A closing tag, or the start of a name that a pattern or a variable completes.
  if ((lead.endsWith('<') && text.startsWith('/')) || (/^[*{<[]/.test(tail) && !/\/$|\.\w+$/.test(text))) return false;
  return /[/.#]/.test(text) || isValue(word) || isDestination(word) || isOwned(word);
}

const isList = (graph: Graph, file: string): boolean => DATA_FILE.test(file) || graph.holdsSettings(file);

/** Whether other values of the file name pages from the same folder, as those of a navigation file do. */
function listsPages(graph: Graph, file: string, base: string): boolean {
  const values = new Set(graph.text(file)?.match(/(?<=["']|[-:] )[\w./-]+(?=["']|\s*$)/gm));
  const isPage = (value: string): boolean =>
    endingIn(graph, value).some((one) => one.base === base && isPagePath(one.path));
  const others = graph.filesIn(base).filter(isPagePath).length;
  return [...values].filter(isPage).length >= Math.max(1, Math.min(WITNESSES, others - 1));
}

/** For a path without a folder before its name. */
function isNameMeant(graph: Graph, word: Word, written: string, { base, path }: Reached): boolean {
  const { file } = word;
  const [isProse, isStock] = [isPagePath(file), STOCK_NAME.test(nameOf(written))];
  const isNear = base === '' || base === folderOf(file);
  if (word.text.includes('#') || isOwned(word)) return true;
  // `express.static` is no file's name, even beside `express.static.md`.
  const hasExtension = [extensionOf(path), '.html'].includes(extensionOf(written) || '-');
  if (hasExtension || nameOf(written).startsWith('.')) {
    if (/^\.\.?\//.test(written)) return isNear && !(isProse && isStock);
    return (
      !isStock || (!isProse && ((base === folderOf(file) && isValue(word)) || (base === '' && FOR_TOOLS.test(file))))
    );
  }
  const isInReach = base === undefined || isWithin(base, file) || COINED.test(written);
  const isMenuEntry = written.startsWith('/') && KEY_OF_LINK.test(word.lead);
  if (isPagePath(path) && (isMenuEntry ? isInReach || isList(graph, file) : isInReach && isDestination(word)))
    return true;
  if (written.startsWith('/') && base === undefined) return isValue(word);
  // In code, `/content` is more often a piece of a longer path than the folder at the root.
  if (written.startsWith('/') && !FOR_TOOLS.test(file) && !DATA_FILE.test(file) && !extensionOf(path)) return false;
  if (written.includes('/')) return isNear && (!isProse || (written.endsWith('/') && isQuoted(word)));
  return isList(graph, file) && isPagePath(path) && base !== undefined && graph.memo(listsPages, file, base);
}

/** As in `join("docs", "user_guide")` or `docs / "user_guide"`. */
function isJoinedPart(word: Word, { base = '' }: Reached): boolean {
  if (!isQuoted(word) || isPagePath(word.file)) return false;
  const [, parent] = /["']([^"']+)["'], *["']$/.exec(word.lead) ?? [];
  return parent === undefined ? / \/ ["']$/.test(word.lead) : `/${base}`.endsWith(`/${parent}`);
}

/** `written` is the word's path, decoded. */
export function signOfPlace(graph: Graph, word: Word, written: string, reached: Reached): Sign {
  const { base, path } = reached;
  const { file, lead } = word;
  if (written.includes('://')) return 'clear';
  const hasFolder = /[^./]\/+[^/]/.test(written);
  if (!hasFolder && !isNameMeant(graph, word, written, reached)) {
    const isListed = isList(graph, file) && isValue(word) && base === folderOf(file);
    return isListed || isJoinedPart(word, reached) ? 'faint' : undefined;
  }
  const isExact = base === '' || base === folderOf(file);
  if (isPagePath(file) && STARTER.test(written)) return hasTable(graph.siteOf(file)) ? 'faint' : 'likely';
  // Tests make paths up, and one that needs a file fails by itself.
  if (isTestFile(file) && !isPagePath(file))
    return isExact && (hasFolder || base !== '') && !STOCK_NAME.test(nameOf(written)) ? 'clear' : 'faint';
  if (base === undefined || isExact || isPagePath(path) || IMPORTS.test(lead) || /^[$@~]/.test(written)) return 'clear';
  const isRoot = graph.sites.some((site) => [site.home, ...site.folders, ...(site.static ?? [])].includes(base));
  return !isRoot && (ASSET.test(path) || reached.lost?.kind === 'folder') ? 'faint' : 'clear';
}

/** For a word in the destination of a link that the model cannot follow. */
export function isMeantByLink(
  { file, start, end, lead, tail }: Word,
  link: Span,
  written: string,
  { base }: Reached,
): boolean {
  // A prefix names another project.
  const hasPrefix = (start > link.start && lead.endsWith(':')) || (end < link.end && tail.startsWith(':'));
  const isFilterArgument = /\{\{[^}]*\|[^}]*$/.test(lead);
  if (hasPrefix || isFilterArgument) return false;
  return base === undefined || isWithin(base, file) || /[^./]\/+[^/]/.test(written) || extensionOf(written) !== '';
}

export function isMeantAsName(graph: Graph, word: Word, { path }: Departure): boolean {
  if (isDestination(word)) return true;
  const isCoined = COINED.test(word.text);
  const isNearby = isWithin(graph.siteOf(path).home, word.file);
  return isCoined && isNearby && isValue(word) && !isPagePath(word.file) && !isTestFile(word.file);
}

const REDIRECTS = /redirect|aliases/i;
const AFTER_KEY = /(?:\b(?:from|source|old\w*|redirect\w*|aliases)["']?\s*[:=][\s["']*|^\s*Redirect\w* +(?:\w+ +)?)$/i;

/** Whether the word is what a redirect leads away from, in a list that no generator's file here reads. */
export function isRedirected(word: Word, text: string): boolean {
  const { file, lead, tail, start } = word;
  if (!REDIRECTS.test(file) && !REDIRECTS.test(text)) return false;
  if (/^\s*- +["']?$/.test(lead)) {
    const above = text.slice(Math.max(0, start - 2000), start).split('\n');
    const key = above.findLast((line) => !/^\s*-/.test(line));
    return /^\s*(?:aliases|redirect[-_]?from|from):/i.test(key ?? '');
  }
  const [, mark] = /^["']?\s*([:,\s])\s*["']?\S*[/.]/.exec(tail) ?? [];
  const isFirstOfPair = /^[\s"'[]*$/.test(lead) && (mark === ':' || (!!mark && word.text.startsWith('/')));
  return isPagePath(file)
    ? /^(?:aliases|redirect_from|:page-aliases)\b/.test(lead)
    : AFTER_KEY.test(lead) || isFirstOfPair;
}
