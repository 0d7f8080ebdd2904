// Line drawings on a grid of 16.
import { type Html, html } from '../html.ts';

const PATHS = {
  menu: 'M2 4h12M2 8h12M2 12h12',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.5 10.5 14 14',
  theme: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M10 2.5v11M12 3.7v8.6',
  keys: 'M1.5 4h13v8h-13zM5 9.5h6M4 6.5h.5M6.5 6.5h.5M9 6.5h.5M11.5 6.5h.5',
  branch: 'M4.5 2v12M11.5 3v2c0 3.5-7 2-7 6',
};

export function icon(name: keyof typeof PATHS): Html {
  return html`<svg class="ld-icon" viewBox="0 0 16 16" aria-hidden="true"><path d="${PATHS[name]}"/></svg>`;
}
