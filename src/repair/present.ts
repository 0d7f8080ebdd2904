// The part of a fix that needs no history. It is kept, so a tree's old problems cost a later run little.
import { UTF8 } from '../base/encoding.ts';
import { extensionOf } from '../base/paths.ts';
import { widthOf } from '../base/words.ts';
import type { Link } from '../formats/page.ts';
import { readRaw, type Style } from '../graph/escape.ts';
import type { Graph } from '../graph/graph.ts';
import { isByName } from '../graph/labels.ts';
import type { Resolution } from '../graph/resolution.ts';
import { resolve } from '../graph/resolve.ts';
import { modelOf, respell } from '../graph/spell.ts';
import { judgeLink } from '../lint/link-rules.ts';
import { query } from '../store/query.ts';
import { similarFiles } from './file-guesses.ts';
import { forgottenHash } from './forgotten.ts';
import type { BrokenLink, Lead } from './lead.ts';
import { respelledFile } from './similar.ts';

/** What a link means now and, if its file is missing, the leads in the tree as it is. */
export interface Present {
  resolution: Resolution;
  respelled: Lead[];
  forgotten: Lead[];
  similar: Lead[];
}

const asArgument = ({ path, link, about, mild }: BrokenLink): string => JSON.stringify({ path, link, about, mild });

const keptPresent = query('leads in the tree', (graph: Graph, broken: string): Present => {
  const problem: BrokenLink = JSON.parse(broken);
  const now = resolve(graph, problem.path, problem.link as Link);
  if (now.status !== 'missing') return { resolution: now, respelled: [], forgotten: [], similar: [] };
  // Where history has told what the link reached, that comes before any guess at a URL's source.
  const isTold = problem.about !== undefined && !now.wanted.some(({ path }) => path === problem.about);
  const told = isTold ? now.wanted.slice(0, 1).map(({ manner }) => ({ path: problem.about as string, manner })) : [];
  const resolution = { ...now, wanted: [...told, ...now.wanted] };
  const found = { graph, problem, resolution };
  return { resolution, respelled: respelledFile(found), forgotten: forgottenHash(found), similar: similarFiles(found) };
});

export const presentOf = (graph: Graph, problem: BrokenLink): Present => keptPresent(graph, asArgument(problem));

/** What to write in place of a problem's destination so that it reaches the lead. */
export function textFor(
  graph: Graph,
  problem: BrokenLink,
  written: Omit<Style, 'link'>,
  lead: Omit<Lead, 'certain' | 'why'>,
): string | undefined {
  const link = problem.link as Link;
  const resolution = resolve(graph, problem.path, link);
  const own =
    resolution.status === 'found'
      ? resolution.manner
      : resolution.status === 'missing'
        ? (resolution.wanted.find(({ path }) => extensionOf(path) === extensionOf(lead.path)) ?? resolution.wanted[0])
            ?.manner
        : undefined;
  // A link to a folder's README keeps naming the folder.
  const path = resolution.status === 'found' && lead.path === problem.about ? resolution.named : lead.path;
  const text = respell(
    graph,
    problem.path,
    modelOf(written, link, { target: resolution.target, manner: lead.manner ?? own }),
    {
      ...lead,
      path,
    },
  );
  if (!link.padding || text === undefined) return text;
  // A cell of a drawn table must keep its width, and a fix changes nothing but the destination.
  return widthOf(text) === widthOf(written.raw) ? text : undefined;
}

/** Whether lint would find no fault with the link, were `text` its destination; or only a milder one. */
function works(graph: Graph, problem: BrokenLink, text: string): boolean {
  const link = problem.link as Link;
  // `respell` takes a name from the site's own list.
  if (isByName(link)) return true;
  const target = readRaw(text, link.syntax);
  const isId = link.kind === 'xref' && link.target.startsWith('#') && !target.includes('#');
  const { finding, doubt } = judgeLink(graph, problem.path, { ...link, target: isId ? `#${target}` : target });
  return !finding || !!doubt || (!!finding.mild && !problem.mild);
}

const keptText = query('fix', (graph: Graph, broken: string, raw: string, isUtf8: boolean, lead: string) => {
  const problem: BrokenLink = JSON.parse(broken);
  const encoding = (!isUtf8 && graph.source(problem.path)?.encoding) || UTF8;
  const text = textFor(graph, problem, { raw, encoding }, JSON.parse(lead));
  return text !== undefined && works(graph, problem, text) ? text : undefined;
});

/** As `textFor`, if the link then works. */
export function workingText(
  graph: Graph,
  problem: BrokenLink,
  written: Omit<Style, 'link'>,
  lead: Lead,
): string | undefined {
  const { certain: _, why: __, ...aim } = lead;
  return keptText(graph, asArgument(problem), written.raw, written.encoding === UTF8, JSON.stringify(aim));
}
