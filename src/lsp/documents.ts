// The client's open buffers.
import type { DidChangeTextDocumentParams, TextDocumentItem } from 'vscode-languageserver';
import { LitdocError } from '../base/errors.ts';
import { type PositionEncoding, Positions } from './positions.ts';

export class OpenDocument {
  readonly uri: string;
  version: number;
  text: string;

  constructor(
    item: TextDocumentItem,
    private readonly encoding: PositionEncoding,
  ) {
    if (typeof item.uri !== 'string' || typeof item.text !== 'string')
      throw new LitdocError('the editor opened a document without a URI or a text');
    this.uri = item.uri;
    this.version = item.version;
    this.text = item.text;
  }

  /** Each change is to the text that the one before has left. */
  update({ textDocument, contentChanges }: DidChangeTextDocumentParams): void {
    for (const change of contentChanges) {
      const range = 'range' in change && change.range;
      this.text = range ? new Positions(this.text, this.encoding).replaced(range, change.text) : change.text;
    }
    this.version = textDocument.version;
  }
}
