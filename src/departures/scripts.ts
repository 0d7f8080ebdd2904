// A package's scripts and the targets of make and just: which are lost, and which commands still call them.
import { sole } from '../base/collections.ts';
import { folderOf, foldersAbove, nameOf } from '../base/paths.ts';
import type { Graph } from '../graph/graph.ts';
import { type Comparison, textsAtHand } from './comparison.ts';
import type { Departure, Naming, Runner } from './departure.ts';
import type { Word } from './words.ts';

/** Each name, with what it runs. */
type Scripts = Map<string, string>;

function packageScripts(text: string): Scripts | undefined {
  try {
    return new Map(Object.entries(JSON.parse(text).scripts ?? {}).map(([name, command]) => [name, String(command)]));
  } catch {
    return undefined;
  }
}

const RULE = /^([^\s#:=][^#:=\n]*)::?(?!:?=)(.*(?:\r?\n\t.*)*)/gm;
const RECIPE = /^(?:alias +([\w-]+) *:=|@?([\w-]+)(?: [^:\n]*)?:(?!=))(.*(?:\r?\n[ \t].*)*)/gm;

const makeTargets = (text: string): Scripts =>
  new Map(
    [...text.matchAll(RULE)].flatMap(([, names = '', body = '']) => names.split(/\s+/).map((one) => [one, body])),
  );

const justRecipes = (text: string): Scripts =>
  new Map([...text.matchAll(RECIPE)].map(([, alias, name, body]) => [(alias ?? name) as string, body as string]));

const FLAGS = String.raw`(?: +(?:-[sjkB]\d*|--silent|\w+=\S*))*`;
/** After these, `make` is a command and no verb. */
const PROMPT = String.raw`(?:^\s*(?:[$>%-] )?|[\`"'(]|<code>|(?:&&|;|run:|RUN|sudo) )(?:\w+=\S* )*`;

const RUNNERS: Record<Runner, { manifest: RegExp; read(text: string): Scripts | undefined; call: RegExp }> = {
  npm: {
    manifest: /^package\.json$/,
    read: packageScripts,
    call: new RegExp(`(?:\\b(?:p?npm|yarn|bun) run(?:-script)?${FLAGS}|${PROMPT}(?:pnpm|yarn)) +$`),
  },
  make: {
    manifest: /^(?:GNU)?[Mm]akefile(?:\.\w+)?$|\.mk$/,
    read: makeTargets,
    call: new RegExp(`${PROMPT}make${FLAGS} +$`),
  },
  just: { manifest: /^\.?[Jj]ustfile$|\.just$/, read: justRecipes, call: new RegExp(`${PROMPT}just +$`) },
};

/** `yarn` and `pnpm` have these of their own, or run a dependency's program by that name. */
const NEEDS_RUN = /^(?:add|install|remove|update|upgrade|publish|pack|link|init|audit|version|exec|create|dedupe)$/;

export function runnerOf(path: string): Runner | undefined {
  return (Object.keys(RUNNERS) as Runner[]).find((runner) => RUNNERS[runner].manifest.test(nameOf(path)));
}

export function lostScripts(comparison: Comparison): Departure[] {
  const { after, gone, edited } = comparison;
  const manifests = [...gone, ...edited].filter(runnerOf);
  comparison.loadOld(manifests);
  const texts = textsAtHand(after, manifests.map(comparison.newPath));
  return manifests.flatMap((path) => {
    const runner = runnerOf(path);
    const text = runner && comparison.oldText(path);
    if (!runner || !text) return [];
    const { read } = RUNNERS[runner];
    const now = comparison.newPath(path);
    const [old, kept] = [read(text), after.isFile(now) ? read(texts.get(now) ?? '') : new Map<string, string>()];
    // A rule for `%` takes every name.
    if (!old || !kept || kept.has('%')) return [];
    return [...old].flatMap(([name, body]): Departure | [] => {
      if (kept.has(name) || !/^\w[\w:./-]*$/.test(name)) return [];
      const heir = body.trim() && sole([...kept].filter(([other, same]) => same === body && !old.has(other)))?.[0];
      return {
        kind: 'script',
        runner,
        name,
        path,
        successor: heir ? { name: heir, path: now, isSure: true } : undefined,
      };
    });
  });
}

function manifestsOf(graph: Graph, runner: Runner): { folder: string; scripts: Scripts | undefined }[] {
  const paths = graph.tree.paths.filter((path) => runnerOf(path) === runner && !path.includes('node_modules/'));
  const texts = textsAtHand(graph, paths);
  return [...texts].map(([path, text]) => ({ folder: folderOf(path), scripts: RUNNERS[runner].read(text) }));
}

export function readCall({ after, newPath }: Comparison, departure: Departure, word: Word): Naming | undefined {
  if (departure.kind !== 'script') return undefined;
  const { runner, name, successor } = departure;
  const call = RUNNERS[runner].call.exec(word.lead)?.[0];
  if (call === undefined || (runner === 'npm' && !call.includes(' run') && NEEDS_RUN.test(name))) return undefined;
  const manifests = after.memo(manifestsOf, runner);
  const home = folderOf(newPath(departure.path));
  const nearest = [...foldersAbove(word.file), ''].find(
    (folder) => folder === home || manifests.some((one) => one.folder === folder),
  );
  const others = manifests.filter(({ scripts }) => scripts?.has(name));
  // Only a package's own pages surely mean its scripts. Make's files include one another.
  const isOwn = nearest === home && home !== '' && runner === 'npm';
  if (others.length > 0 ? !isOwn : nearest !== home && !after.isFile(newPath(departure.path))) return undefined;
  return { departure, replacement: successor?.name, isCertain: !!successor && nearest === home };
}
