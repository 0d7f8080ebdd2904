// `--external`: the only code that uses the network, and loaded only for it.
import type { Workspace } from '../graph/workspace.ts';
import type { LintRun } from '../lint/lint.ts';
import type { FileProblem } from '../lint/problem.ts';
import { isPublicAddress } from './guard.ts';
import { urlProblems, webLinks } from './links.ts';
import { Prober, type UrlVerdict } from './probe.ts';
import { proxyFor } from './proxy.ts';

export interface CheckedUrls {
  count: number;
  /** The problems that the answers make, in this run or a later one. */
  problemsIn(run: LintRun): FileProblem[];
}

const PROGRESS_MS = 200;
const HOUR_MS = 3_600_000;

export async function checkUrls(workspace: Workspace, run: LintRun, allowPrivate: boolean): Promise<CheckedUrls> {
  const { config, settings } = run.graph;
  const links = webLinks(run);
  const urls = new Set(links.map(({ url }) => url));
  // A proxy that cannot be used stops the run before any request is under way.
  for (const url of urls) if (URL.canParse(url)) proxyFor(new URL(url), process.env);
  const store = workspace.store('urls');
  const prober = new Prober(config.external ?? {}, allowPrivate ? undefined : isPublicAddress);
  const verdicts = new Map<string, UrlVerdict>();
  const check = async (url: string): Promise<void> => {
    const key = JSON.stringify([allowPrivate, url]);
    const [time, saved]: [number, UrlVerdict?] = JSON.parse(store?.get(key) ?? '[0]');
    const age = Date.now() - time;
    const verdict =
      saved && age >= 0 && age < (config.external?.cacheHours ?? 24) * HOUR_MS ? saved : await prober.probe(url);
    // Bad news is never kept: whoever mends a page wants to see that at once.
    if (verdict !== saved && !('why' in verdict)) store?.set(key, JSON.stringify([Date.now(), verdict]));
    verdicts.set(url, verdict);
  };
  const ticker = setInterval(() => settings.progress?.('Checking URLs', verdicts.size, urls.size), PROGRESS_MS);
  try {
    await Promise.all([...urls].map(check));
  } finally {
    clearInterval(ticker);
    await prober.close();
  }
  return {
    count: urls.size,
    problemsIn: (later) => urlProblems(later.graph, later === run ? links : webLinks(later), verdicts),
  };
}
