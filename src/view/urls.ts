// Paths and anchors as parts of a URL.
import { percents } from '../base/encoding.ts';

export function escapeUrlPath(path: string): string {
  return path.replace(/[^\w./~@+,=-]+/g, percents);
}

export function hashOf(fragment: string | undefined): string {
  return fragment ? `#${fragment.replace(/[^\w./~@+,=:-]+/g, percents)}` : '';
}
