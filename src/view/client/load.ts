// Loads data and code as classic scripts, the one way that works from disk.
import { DATA_EVENT, NAME_SLOT, type NavData, shardOf, type TextShard } from '../frame/data/shapes.ts';
import { settings } from './page.ts';

const loaded = new Map<string, Promise<unknown>>();

/** The tree's own folders may have any name, so the slot is the last of its kind. */
function filled(address: string, name: string): string {
  const at = address.lastIndexOf(NAME_SLOT);
  return address.slice(0, at) + name + address.slice(at + NAME_SLOT.length);
}

export const ownAddress = (name: string): string => filled(settings.own, name);

function load<Detail>(src: string): Promise<Detail> {
  const loading =
    loaded.get(src) ??
    new Promise((resolve, reject) => {
      const script = document.createElement('script');
      script.src = src;
      script.addEventListener(DATA_EVENT, (event) => resolve((event as CustomEvent).detail));
      script.addEventListener('load', () => {
        script.remove();
        resolve(undefined);
      });
      script.addEventListener('error', () => {
        script.remove();
        loaded.delete(src);
        reject(new Error(`${script.src} could not be loaded`));
      });
      document.head.append(script);
    });
  loaded.set(src, loading);
  return loading as Promise<Detail>;
}

export const loadAsset = <Offered>(name: string): Promise<Offered> => load(filled(settings.asset, name));
export const loadData = <Data>(name: string): Promise<Data> => load(ownAddress(name));

/** An address in the data of that name. */
export const hrefIn = (name: string, href: string): URL => new URL(href, new URL(ownAddress(name), location.href));

export function forgetData(): void {
  const assets = filled(settings.asset, '');
  for (const src of loaded.keys()) if (!src.startsWith(assets)) loaded.delete(src);
}

export const loadNav = (): Promise<NavData> => loadData('nav.js');

/** Undefined for a file that is no page. */
export async function loadText(path: string): Promise<TextShard[number][1] | undefined> {
  const name = `text/${shardOf(path, (await loadNav()).textShards)}.js`;
  const text = (await loadData<TextShard>(name)).find(([own]) => own === path)?.[1];
  return text && { ...text, href: hrefIn(name, text.href).href };
}
