// What the playbooks in the tree say about one content root. Mostly the real one is in another repository.
import { childOf, foldersAbove, globMatcher, joinPath } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import type { Scout } from '../site.ts';

export interface Playbook {
  /** Undefined for one that is turned off. */
  attributes: Map<string, string | undefined>;
  /** Whether it builds a whole site from this tree alone. */
  isWhole: boolean;
  /** Its extensions that may add pages. */
  extensions: string[];
}

const PLAYBOOK = /^(?:.*playbook.*|site|.*-site)\.(?:ya?ml|json|toml)$/;
const PREVIEW = /local|preview|author|dev|test/;
const ADDS_NO_PAGES = /lunr|pdf|epub|assembler|collector|atlas|sitemap|search|algolia|redirect|htaccess|mermaid|kroki/;
const isLocal = (source: Data): boolean => /^(?:\.|~\+)/.test(source.get('url').text() ?? '');

export function attributesIn(config: Data): Playbook['attributes'] {
  const entries = config.get('asciidoc', 'attributes').entries();
  return new Map(entries.map(([name, value]) => [name, value.flag() ? '' : value.text()]));
}

function startsAt(source: Data, content: Data, home: string): boolean {
  const own = ['start_paths', 'start_path'].flatMap((key) => [source, content].flatMap((one) => one.get(key).texts()));
  const globs = own.flatMap((text) => text.split(/,\s*(?![^{]*\})/)).map((glob) => joinPath('', glob) ?? '');
  if (home === '') return globs.length === 0 || globs.includes('');
  return globMatcher(globs.filter((glob) => glob && !glob.startsWith('!')))(home);
}

export function readPlaybooks(scout: Scout, home: string): Playbook[] {
  const paths = [...new Set([home, ...foldersAbove(home), '', 'docs'])].flatMap((folder) =>
    scout.namesIn(folder).flatMap((name) => (PLAYBOOK.test(name) ? childOf(folder, name) : [])),
  );
  return paths.flatMap((path): Playbook[] => {
    const data = scout.data(path);
    const content = data.get('content');
    const sources = content.get('sources').items();
    if (!sources.some((source) => startsAt(source, content, home))) return [];
    scout.link(data.get('site', 'start_page'), { kind: 'xref' });
    for (const source of sources.filter(isLocal))
      for (const value of [source.get('start_path'), ...source.get('start_paths').items()]) scout.path(value, '');
    const isCheckedOut = (source: Data): boolean =>
      isLocal(source) &&
      (source.get('branches').exists ? source : content).get('branches').texts().join() === 'HEAD' &&
      [source, content].every((one) => one.get('tags').texts().length === 0);
    const names = data
      .get('antora', 'extensions')
      .items()
      .flatMap((one) => one.text() ?? one.get('require').text() ?? []);
    const isWhole =
      !PREVIEW.test(path) &&
      /^https:/.test(data.get('site', 'url').text() ?? '') &&
      sources.every(isCheckedOut) &&
      names.length === 0;
    return [{ attributes: attributesIn(data), isWhole, extensions: names.filter((name) => !ADDS_NO_PAGES.test(name)) }];
  });
}
