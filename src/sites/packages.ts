// What a site's package.json tells of its generator.
import { childOf } from '../base/paths.ts';
import type { Scout } from './site.ts';

/** The major version that it asks for. Undefined for `latest`, `catalog:`, `>=2` and the like. */
export function majorVersion(home: string, name: string, scout: Scout): number | undefined {
  const manifest = childOf(home, 'package.json');
  // As text, so that a manifest that cannot be parsed is no fault of the site's settings.
  const major = new RegExp(`"${name}"\\s*:\\s*"[~^]?([1-9]\\d*)`).exec(scout.text(manifest))?.[1];
  return major === undefined ? undefined : Number(major);
}
