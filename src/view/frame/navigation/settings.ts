// The navigation in a site's settings. The generator has said which texts are links; the data's shape gives the rest.
import { isWithin } from '../../../base/paths.ts';
import type { Data } from '../../../formats/data/data.ts';
import { readSettings } from '../../../formats/data/read.ts';
import type { Link } from '../../../formats/page.ts';
import type { Graph } from '../../../graph/graph.ts';
import { resolve } from '../../../graph/resolve.ts';
import { isDocument } from '../../../pages/titles.ts';
import { byFolders } from './folders.ts';
import { DEEPEST, entryFor, type NavNode, withoutEmptyGroups } from './node.ts';

const TITLE_KEYS = ['label', 'text', 'title', 'caption', 'group', 'tab', 'name'];
const LINK_KEYS = ['link', 'id', 'file', 'url', 'href', 'path', 'page', 'slug', 'root'];
const LIST_KEY = /^(?:items|pages|children|chapters|sections|parts|entries|subtrees|groups|tabs)$/;
const OTHER_MENU = /^(?:footer|navbar|head|start_page|socialLinks|logoLink|redirects?|plugins|tags_file)$/;
const IDENTIFIER = /^[a-z_/][\w/-]*$/;

const isEntry = ({ kind, unused, isRedirect }: Link): boolean =>
  !unused && !isRedirect && kind !== 'path' && kind !== 'image' && kind !== 'import';

const linksByPlace = (graph: Graph): Map<string, Link> =>
  new Map(
    [...graph.settingLinks].flatMap(([path, links]) =>
      links.filter(isEntry).map((link) => [`${link.start} ${path}`, link] as const),
    ),
  );

function entriesOfLink(graph: Graph, from: string, link: Link, title?: string): NavNode[] {
  const resolution = link.kind === 'source' ? resolve(graph, from, link) : undefined;
  // A folder named as a source stands for all its pages.
  if (resolution?.status === 'found' && resolution.place.kind === 'folder') {
    const folder = resolution.place.path;
    const pages = graph.pages().filter((path) => isWithin(folder, path) && isDocument(graph, path));
    const children = byFolders(graph, pages, folder);
    return title ? [{ title, children }] : children;
  }
  const node = entryFor(graph, from, link, title);
  return node?.path !== undefined && isDocument(graph, node.path) ? [node] : [];
}

function fromData(graph: Graph, data: Data): NavNode[] {
  const seen = new Set<unknown>();
  const visit = (value: Data, depth: number, title?: string, isItem = false): NavNode[] => {
    if (depth > 2 * DEEPEST || seen.has(value.node)) return [];
    seen.add(value.node);
    const literal = value.literal();
    if (literal) {
      const link = graph.memo(linksByPlace).get(`${literal.start} ${literal.path}`);
      return link ? entriesOfLink(graph, literal.path, link, title) : [];
    }
    const titled = (children: NavNode[]): NavNode[] => (title ? [{ title, children }] : children);
    const entries = value.entries();
    if (entries.length === 0) {
      const parts = [...value.items(), ...value.args()];
      return titled(parts.flatMap((part) => visit(part, depth + 1, undefined, true)));
    }
    const fields = new Map(entries.map(([key, field]) => [key, field]));
    const label = isItem ? TITLE_KEYS.map((key) => fields.get(key)?.text()).find(Boolean) : undefined;
    const linkKey = LINK_KEYS.find((key) => fields.has(key));
    const own = linkKey ? visit(fields.get(linkKey) as Data, depth + 1) : [];
    const isRecord = isItem && (label !== undefined || linkKey !== undefined || fields.has('type'));
    const children = entries.flatMap(([key, field]) => {
      // Beside a sidebar, `nav` is the bar at the top.
      if (OTHER_MENU.test(key) || (key === 'nav' && fields.has('sidebar'))) return [];
      const isTitle = !isRecord && !LIST_KEY.test(key) && (isItem || !IDENTIFIER.test(key));
      return visit(field, depth + 1, isTitle ? key : undefined);
    });
    if (!isRecord) return titled([...own, ...children]);
    const [page] = own;
    if (page) return [{ ...page, title: label ?? page.title, children: [...page.children, ...children] }];
    return label ? [{ title: label, children }] : children;
  };
  return withoutEmptyGroups(visit(data, 0));
}

export function fromSettings(graph: Graph, path: string): NavNode[] {
  const links = (graph.settingLinks.get(path) ?? []).filter(isEntry);
  const flat = links.flatMap((link) => entriesOfLink(graph, path, link));
  if (flat.length === 0) return [];
  const files = {
    isFile: (file: string) => graph.tree.locate(file)?.kind === 'file',
    text: (file: string) => graph.text(graph.tree.locate(file)?.path ?? file) ?? '',
  };
  const nested = fromData(graph, readSettings(files, path));
  // Some settings are code in a language that litdoc only searches.
  return nested.length > 0 || /\.(?:ya?ml|json|toml|[cm]?[jt]sx?)$/.test(path) ? nested : flat;
}
