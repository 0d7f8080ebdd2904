// The books that a server has open: the work tree as it is now, and the revisions that were read last.
import { once } from '../../base/collections.ts';
import { LitdocError } from '../../base/errors.ts';
import { needRepository } from '../../git/open.ts';
import { resolveOrFail } from '../../git/repository.ts';
import { Workspace, type WorkspaceOptions } from '../../graph/workspace.ts';
import { lintScope } from '../../lint/lint.ts';
import { openScope } from '../../lint/scope.ts';
import { LiveTree } from '../../live/live-tree.ts';
import type { Book } from '../book.ts';
import { confined } from '../confine.ts';
import { openBook } from '../open-book.ts';

const MOST_REVISIONS = 3;

export class UnknownRevision extends LitdocError {}

export class Shelf {
  readonly tree: LiveTree;
  private present: Book | undefined;
  /** The last used comes last. */
  private readonly past = new Map<string, Book>();

  constructor(private readonly options: WorkspaceOptions) {
    this.tree = new LiveTree({ ...options, guard: confined });
  }

  book(rev?: string): Book {
    return rev === undefined ? this.workTree() : this.revision(rev);
  }

  private workTree(): Book {
    const { tree } = this;
    const graph = tree.graph();
    if (this.present?.graph !== graph)
      this.present = openBook({ workspace: tree.workspace, graph, lint: once(() => tree.lint()) });
    return this.present;
  }

  private commitNamed(rev: string): string {
    try {
      if (/\p{Cc}/u.test(rev)) throw new LitdocError(`unknown revision ${JSON.stringify(rev)}`);
      return resolveOrFail(needRepository(this.tree.workspace.repository, '?rev='), rev);
    } catch (error) {
      throw error instanceof LitdocError ? new UnknownRevision(error.message, error.hint) : error;
    }
  }

  /** The name is resolved for each request, since a branch moves. */
  private revision(rev: string): Book {
    const commit = this.commitNamed(rev);
    const key = `${commit} ${rev}`;
    const book = this.past.get(key) ?? this.open(commit, rev);
    this.past.delete(key);
    this.past.set(key, book);
    for (const old of [...this.past.keys()].slice(0, -MOST_REVISIONS)) this.past.delete(old);
    return book;
  }

  private open(commit: string, rev: string): Book {
    // Its own workspace, so that what that remembers goes when the book does.
    const workspace = new Workspace(this.options);
    const scope = openScope(workspace, { rev: commit });
    const lint = once(() => lintScope(workspace, scope, { rev: commit }));
    return openBook({ workspace, graph: scope.graph, lint, rev });
  }
}
