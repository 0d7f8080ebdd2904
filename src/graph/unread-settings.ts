// What is not known of a site whose settings cannot be read, or whose pages are not where they say.
import { type Doubt, namedDoubt } from '../base/doubts.ts';
import { isWithin } from '../base/paths.ts';
import type { Fault } from '../formats/data/node.ts';
import type { Site } from '../sites/site.ts';
import { generatorOf, type Publication } from './publication.ts';

export const vitalFault = ({ faults }: Site): Fault | undefined => faults?.find(({ isVital }) => isVital);

/** The main folder of its pages, if that does not exist. */
export function absentFolder(graph: Publication, site: Site): string | undefined {
  const [folder] = site.folders;
  return folder && !generatorOf(site).isForge && !graph.locate(folder) ? folder : undefined;
}

/** Why the URLs and IDs of that page's site are a guess, if they are. */
export function settingsDoubt(graph: Publication, page: string): Doubt | undefined {
  const own = graph.siteOf(page);
  const isStray = generatorOf(own).isForge && graph.sites.length > 1;
  // A page with front matter beside such a site is probably one of its pages.
  for (const site of isStray ? graph.sites.filter(({ home }) => isWithin(home, page)) : [own]) {
    const [fault, folder] = [vitalFault(site), isStray && absentFolder(graph, site)];
    if ((fault || folder) && (!isStray || graph.page(page).frontMatter !== undefined))
      return fault ? namedDoubt('unreadable-settings', fault.path) : namedDoubt('absent-folder', folder as string);
  }
  return undefined;
}
