// The settings of myst-parser that bear on links.
import type { Data } from '../../formats/data/data.ts';

export interface MystSettings {
  /** Headings down to this level have slugs like GitHub's. */
  anchorDepth: number;
  hasOwnSlugs: boolean;
  /** `{#id}` gives an element a label. */
  hasAttributes: boolean;
  hasMath: boolean;
  /** The schemes of links to the web. Undefined if any may be. */
  schemes?: string[];
  /** Every Markdown link reaches the browser as it is written. */
  leavesLinks: boolean;
}

const USUAL_SCHEMES = ['http', 'https', 'mailto', 'ftp', 'attachment'];
const ALL_LEVELS = 6;

/** `setting` gives a value by its name without `myst_`. */
export function readMyst(setting: (name: string) => Data): MystSettings {
  const [depth, schemes, extensions] = [
    setting('heading_anchors'),
    setting('url_schemes'),
    setting('enable_extensions'),
  ];
  const has = (pattern: RegExp): boolean => extensions.isPartial || extensions.texts().some((one) => pattern.test(one));
  return {
    anchorDepth: depth.isComputed ? ALL_LEVELS : Number(depth.text()) || 0,
    hasOwnSlugs: setting('heading_slug_func').exists,
    hasAttributes: has(/^attrs_/),
    hasMath: has(/^dollarmath$/),
    schemes: schemes.exists ? undefined : USUAL_SCHEMES,
    leavesLinks: setting('all_links_external').flag() === true,
  };
}
