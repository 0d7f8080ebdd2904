// Shows the same page at another branch, tag or commit.
import { type Answer, type Choice, openChooser } from './chooser.ts';
import { make } from './dom.ts';
import { settings } from './page.ts';

interface Revisions {
  branches: string[];
  tags: string[];
  commits: { id: string; subject: string }[];
}

const MOST_LISTED = 100;
const SHORT_ID = 10;

function choice(rev: string | undefined, title: string, note: string): Choice {
  const kept = location.search.split(/[?&]/).filter((part) => part && !part.startsWith('rev='));
  const query = [...(rev === undefined ? [] : [`rev=${encodeURIComponent(rev)}`]), ...kept].join('&');
  return {
    href: `${location.pathname}${query && `?${query}`}${location.hash}`,
    content: [
      make('b', {}, title),
      make('span', { class: 'ld-path' }, rev === settings.rev ? `${note}, shown now` : note),
    ],
  };
}

export function openRevisions(): void {
  if (!settings.live) return;
  const listed = fetch(settings.live.revisions).then((response): Promise<Revisions> => response.json());
  openChooser('Branch, tag or commit', async (typed): Promise<Answer> => {
    const { branches, tags, commits } = await listed;
    const query = typed.trim();
    const known: Parameters<typeof choice>[] = [
      [undefined, 'Work tree', 'the files on disk'],
      ...branches.map((name): Parameters<typeof choice> => [name, name, 'branch']),
      ...tags.map((name): Parameters<typeof choice> => [name, name, 'tag']),
      ...commits.map(
        ({ id, subject }): Parameters<typeof choice> => [id.slice(0, SHORT_ID), subject, id.slice(0, SHORT_ID)],
      ),
    ];
    const fitting = known
      .filter(([rev, title]) => `${rev ?? ''} ${title}`.toLowerCase().includes(query.toLowerCase()))
      .sort(([a], [b]) => Number(b === query) - Number(a === query));
    const asTyped = query && fitting[0]?.[0] !== query ? [choice(query, query, 'as git reads it')] : [];
    const choices = [...fitting.slice(0, MOST_LISTED).map((one) => choice(...one)), ...asTyped];
    return { choices, status: 'Choose one, or type any revision, such as HEAD~3.' };
  });
}
