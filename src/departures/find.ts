// The departures between two graphs. A new kind is a function here, and a reader in `mentions.ts`.
import { foldersAbove } from '../base/paths.ts';
import type { Comparison } from './comparison.ts';
import type { Departure } from './departure.ts';
import { fromPages } from './from-pages.ts';
import { fromSites } from './from-sites.ts';
import { lostScripts } from './scripts.ts';

function lostPaths(comparison: Comparison): Departure[] {
  const { after, gone } = comparison;
  const departure = (kind: 'file' | 'folder', path: string): Departure | [] =>
    after.locate(path) ? [] : { kind, name: path, path, successor: comparison.successorOf(path) };
  return [
    ...gone.flatMap((path) => departure('file', path)),
    ...[...new Set(gone.flatMap(foldersAbove))].flatMap((path) => departure('folder', path)),
  ];
}

export function departuresOf(comparison: Comparison): Departure[] {
  return [lostPaths, fromPages, fromSites, lostScripts].flatMap((find) => find(comparison));
}
