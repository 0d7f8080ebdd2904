// One live tree, in the client's terms.

import { join } from 'node:path';
import { pathInTree } from '../base/disk-paths.ts';
import { type Span, withPlainLineEnds } from '../base/text.ts';
import { commentsOf } from '../formats/source/comments.ts';
import { docBlocksOf } from '../formats/source/doc-blocks.ts';
import type { Language } from '../formats/source/languages.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import type { LintRun } from '../lint/lint.ts';
import type { LiveTree } from '../live/live-tree.ts';
import type { OpenDocument } from './documents.ts';
import type { Project } from './feature.ts';
import { type PositionEncoding, Positions } from './positions.ts';
import { fileOfUri, uriOfFile } from './uris.ts';

export class OpenProject implements Project {
  private readonly documents = new Map<string, OpenDocument>();

  constructor(
    readonly tree: LiveTree,
    /** The client's name for the root, which may lead through a symlink. */
    private readonly shownRoot: string,
    private readonly encoding: PositionEncoding,
  ) {}

  get workspace(): Workspace {
    return this.tree.workspace;
  }

  graph(): Graph {
    return this.tree.graph();
  }

  lint(): LintRun {
    return this.tree.lint();
  }

  /** Without a document, the file on disk counts again. */
  show(path: string, document: OpenDocument | undefined): void {
    if (document) this.documents.set(path, document);
    else this.documents.delete(path);
    this.tree.setBuffer(path, document?.text);
  }

  uriOf(path: string): string {
    return this.documents.get(path)?.uri ?? uriOfFile(join(this.shownRoot, path));
  }

  pathOf(uri: string): string | undefined {
    const file = fileOfUri(uri);
    return file && pathInTree(this.tree.root, file);
  }

  positionsOf(path: string): Positions {
    return this.graph().memo(positionsIn, path, this.documents.get(path)?.text, this.encoding);
  }

  versionOf(path: string): number | null {
    return this.documents.get(path)?.version ?? null;
  }

  speaksAt(path: string, offset: number): boolean {
    const graph = this.graph();
    const format = graph.formatOf(path);
    const language = format?.language;
    if (!language) return format !== undefined;
    const lines = graph.memo(docLinesIn, this.positionsOf(path), language);
    return lines.some(({ start, end }) => start <= offset && offset <= end);
  }
}

const positionsIn = (graph: Graph, path: string, open: string | undefined, encoding: PositionEncoding): Positions =>
  new Positions(open ?? graph.text(path) ?? '', encoding);

function docLinesIn(_: Graph, positions: Positions, language: Language): Span[] {
  const text = withPlainLineEnds(positions.text);
  return docBlocksOf(text, commentsOf(text, language)).flatMap((block) => block.lines);
}
