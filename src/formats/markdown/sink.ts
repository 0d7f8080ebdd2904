// Where the blocks of a page go.
import type { Span } from '../../base/text.ts';
import { type Definition, readDefinition, skipSpaces } from './syntax.ts';

/** `content` is the block's text from offset `start`, with quote markers blanked so that offsets still hold. */
export interface BlockSink {
  inline(content: string, start: number): void;
  heading(content: string, start: number, level: number, whole: Span): void;
  /** An inline link whose destination has nothing to resolve. */
  plainLink(target: string, start: number): void;
  html(content: string, start: number): void;
  definition(definition: Definition, content: string, start: number): void;
  footnote(name: string, span: Span): void;
  /** A line of code. `opener` is where its fence starts, if it has one. Without this, code is passed over unread. */
  code?(content: string, start: number, opener?: number): void;
}

/** Hands over the definitions that open a paragraph, and returns where the rest starts. */
export function takeDefinitions(sink: BlockSink, content: string, start: number): number {
  let done = 0;
  while (done < content.length) {
    const found = readDefinition(content, done);
    if (!found) break;
    sink.definition(found, content, start);
    done = skipSpaces(content, found.end + 1);
  }
  return done;
}

export function takeParagraph(sink: BlockSink, content: string, start: number): void {
  const done = content.charCodeAt(0) === 0x5b && content.includes(']:') ? takeDefinitions(sink, content, start) : 0;
  if (done === 0) sink.inline(content, start);
  else if (done < content.length) sink.inline(content.slice(done), start + done);
}
