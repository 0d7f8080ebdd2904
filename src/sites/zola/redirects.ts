import type { InFrontMatter } from '../redirects.ts';

export function redirects(): InFrontMatter {
  return { key: 'aliases', spell: (url) => url, urlOf: (written) => written.replace(/^\/?/, '/') };
}
