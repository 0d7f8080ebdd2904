// A page that only says where its text went is no place to send a reader.
import { frontMatterText } from '../formats/front-matter.ts';
import type { Graph } from '../graph/graph.ts';
import { resolve } from '../graph/resolve.ts';
import { query } from '../store/query.ts';
import type { Lead } from './lead.ts';

const MOST_LINKS = 3;
/** Without its addresses and comments. */
const LONGEST_TEXT = 320;
const LONGEST_FILE = 2000;
const MOST_HOPS = 5;
const WEB_ADDRESS = /https?:\/\/[^\s<>()[\]"'`]*[^\s<>()[\]"'`.,;:*_]/g;
const SAYS_MOVED =
  /^\W*(?:moved|redirecting)\b(?! from)|http-equiv=["']?refresh|\b(?:this|page|doc(?:s|ument\w*)?|file|contents?|guide|chapter|section)\b[^.]{0,60}\b(?:(?:moved|relocated|migrated)\b(?! (?:here )?from)|(?:renamed|merged) (?:in)?to|now (?:lives?|be found|located))/im;

type Forward = Pick<Lead, 'path' | 'fragment' | 'url'>;

const forwardOf = query('forward', (graph: Graph, path: string): Forward | undefined => {
  const family = graph.isFile(path) ? graph.formatOf(path)?.family : undefined;
  if (family === undefined || family === 'source') return undefined;
  const { links, headings, frontMatter = '' } = graph.page(path);
  const text = links.length > MOST_LINKS || headings.length > 2 ? undefined : graph.text(path);
  if (text === undefined || text.length > LONGEST_FILE) return undefined;
  const body = text.slice(frontMatter.length).replace(/<!--[\s\S]*?-->/g, '');
  const declared = frontMatterText(frontMatter, 'redirect_to');
  const words = body.replace(WEB_ADDRESS, '').replace(/\]\([^()]*\)/g, ']');
  if (!declared && (words.length > LONGEST_TEXT || !SAYS_MOVED.test(words))) return undefined;
  const own = declared
    ? [{ kind: 'link', syntax: 'html', start: 0, end: 0, target: declared } as const]
    : links.filter(({ start }) => start >= frontMatter.length);
  const forwards = own.flatMap((link): (Forward | undefined)[] => {
    const found = resolve(graph, path, link);
    if (found.status === 'external') return [];
    return [found.status === 'found' ? { path: found.named, fragment: found.fragment } : undefined];
  });
  // A link to the project's own address is among the links already.
  const urls = ((declared ?? body).match(WEB_ADDRESS) ?? []).map((url) => ({ path, url }));
  const all = forwards.length > 0 ? forwards : urls;
  const [first] = all;
  const isAgreed = all.every((one) => one?.path === first?.path && one?.url === first?.url);
  return isAgreed && first && (first.url || first.path !== path) ? first : undefined;
});

/** The same lead, if it reaches no stub. Nothing checks an address on the web, so that is only a guess. */
export function beyondStubs(graph: Graph, lead: Lead): Lead {
  let now = lead;
  for (let hops = 0; hops < MOST_HOPS; hops++) {
    const forward = now.url ? undefined : forwardOf(graph, now.path);
    if (!forward) return now;
    const why = [now.why, `${now.path} says that it moved`].filter(Boolean).join('; ');
    now = { ...now, ...forward, fragment: forward.fragment, why, certain: now.certain && !forward.url };
  }
  return lead;
}
