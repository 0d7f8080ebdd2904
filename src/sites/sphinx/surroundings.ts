// `rst_prolog` and `rst_epilog` are part of every document, and so are the names that they declare.

import { remember } from '../../base/collections.ts';
import type { Doubt } from '../../base/doubts.ts';
import { scanRst } from '../../formats/rst/index.ts';
import { normalName } from '../../formats/rst/names.ts';
import type { Meaning } from '../rules.ts';
import type { LinkRequest } from '../site.ts';
import { LABELS } from './documents.ts';
import type { Settings } from './settings.ts';

interface Declared {
  names: Set<string>;
  includes: string[];
}

const scanned = new WeakMap<Settings, Map<string, Declared>>();

function declaredIn(settings: Settings, text: string): Declared {
  const known = remember(scanned, settings, () => new Map<string, Declared>());
  return remember(known, text, () => {
    const { targets = [], anchors, links } = scanRst(text, { detail: false });
    return {
      names: new Set([...targets, ...anchors.map(({ label }) => normalName(label ?? ''))]),
      includes: links.flatMap(({ kind, target }) => (kind === 'include' ? target : [])),
    };
  });
}

/** For a reference that its own document does not answer. */
export function ofReference({ site, page, path: name, text: read }: LinkRequest<Settings>): Meaning {
  const { around, isAroundPartial } = site.settings;
  let doubt: Doubt | undefined = isAroundPartial ? 'computed-prolog' : undefined;
  const texts = new Set([around]);
  for (const text of texts) {
    const { names, includes } = declaredIn(site.settings, text);
    if (names.has(name)) return { rules: [], label: 'built in' };
    for (const target of includes) {
      const included = read(LABELS.included(site, page, target) ?? '');
      if (included === undefined) doubt ??= 'prolog-include';
      else texts.add(included);
    }
  }
  return { rules: [], doubt };
}
