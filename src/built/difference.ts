import type { SiteConfig } from '../config/schema.ts';

/** All that differs for one reason. */
export interface Difference {
  cause: 'base' | 'site' | 'url' | 'unbuilt' | 'unknown-page' | 'id' | 'no-id' | 'false-alarm' | 'missed';
  /** What the cases have in common. */
  message: string;
  /** One line for each. */
  cases: string[];
  /** What would remove it from the site's entry, or some of it. */
  setting?: Partial<SiteConfig>;
}
