// Puts the newest version of the page in place of this one.
import { onChange } from './changes.ts';
import { all, make, one } from './dom.ts';
import { forgetData } from './load.ts';
import { settings, sheet } from './page.ts';
import { notePlace } from './place.ts';

export interface Redraw {
  /** Prepares a sheet that is not yet shown. */
  before(next: HTMLElement): Promise<void>;
  /** For a new sheet. */
  page(): void;
  /** For whatever shows the data of the whole tree. */
  data(): void;
}

/** An image's file may be what has changed. Its old picture stays until the new one is there. */
async function reloadImages(within: HTMLElement): Promise<void> {
  const own = all<HTMLImageElement>('img', within).filter(({ src }) => src.startsWith(`${location.origin}/`));
  const loads = own.map(async (image) => {
    const address = new URL(image.src);
    address.searchParams.set('at', String(Date.now()));
    if (image.isConnected && image.naturalWidth === 0 && image.loading === 'lazy') return;
    await make('img', { src: address.href }).decode();
    image.src = address.href;
  });
  await Promise.allSettled(loads);
}

function showTrouble(text: string | undefined): void {
  one('.ld-trouble')?.remove();
  if (text) document.body.append(make('p', { class: 'ld-trouble', role: 'alert' }, text));
}

async function update(redraw: Redraw, isCertain: boolean): Promise<void> {
  const fetched = new DOMParser().parseFromString(await (await fetch(location.href)).text(), 'text/html');
  const next = one('.ld-sheet', fetched);
  // The server has only a notice, such as of a bad config. The last good page stays.
  showTrouble(
    next
      ? undefined
      : all('h1, p:not(:has(a))', fetched)
          .map((line) => line.textContent)
          .join(' · '),
  );
  if (!next) return;
  if (next.dataset.page !== sheet().dataset.page) {
    const styles = new Set(all('link[rel="stylesheet"]').map((link) => link.getAttribute('href')));
    for (const link of all('link[rel="stylesheet"]', fetched.head))
      if (!styles.has(link.getAttribute('href'))) document.head.prepend(link);
    await redraw.before(document.adoptNode(next));
    const restore = notePlace();
    document.title = fetched.title;
    sheet().replaceWith(next);
    redraw.page();
    restore();
  } else if (!isCertain) return;
  forgetData();
  redraw.data();
  reloadImages(sheet());
}

export function startLive(redraw: Redraw): void {
  if (!settings.live) return;
  let [isBusy, isStale, isCertain] = [false, false, false];
  // A hidden tab catches up when it is looked at.
  const catchUp = async (): Promise<void> => {
    if (isBusy || !isStale || document.hidden) return;
    const wasCertain = isCertain;
    [isBusy, isStale, isCertain] = [true, false, false];
    // If the server has gone, its return is a change.
    await update(redraw, wasCertain).catch(() => {});
    isBusy = false;
    catchUp();
  };
  onChange(settings.live.events, (certain) => {
    [isStale, isCertain] = [true, isCertain || certain];
    catchUp();
  });
  document.addEventListener('visibilitychange', catchUp);
}
