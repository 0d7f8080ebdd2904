// Words that stand in a text for what a renderer must not touch. A page cannot forge one, since it cannot guess them.
import { randomBytes } from 'node:crypto';
import type { Link } from '../../formats/page.ts';
import type { Destination } from './destination.ts';
import type { ShownFile } from './part.ts';

export interface LinkMark {
  kind: 'link';
  part: ShownFile;
  link: Link;
  destination: Destination;
}

export type Mark = { written: string } & (
  | LinkMark
  | { kind: 'anchor'; part: ShownFile; id: string; isHeading: boolean }
  /** Markup that the text's renderer would spoil. It is sanitised with the rest. */
  | { kind: 'markup'; html: string; isBlock: boolean }
  /** Markup of the view's own, which is put in after sanitising. */
  | { kind: 'trusted'; html: string }
);

const secret = (): string => `q${randomBytes(6).toString('hex')}x`;

export class Marks {
  readonly all: Mark[] = [];
  private readonly prefix = secret();
  /** Starts a class or an ID that the view itself gives. */
  readonly own = secret();
  /** Matches one token, which holds only small letters and digits. */
  readonly source = `${this.prefix}\\d+z`;
  private readonly pattern = new RegExp(`(${this.source})`, 'g');

  add(mark: Mark): string {
    return `${this.prefix}${this.all.push(mark) - 1}z`;
  }

  isIn(text: string): boolean {
    return text.includes(this.prefix);
  }

  /** Text and marks, in turns. */
  split(text: string): (string | Mark)[] {
    if (!this.isIn(text)) return [text];
    return text.split(this.pattern).map((piece, i) => (i % 2 === 0 ? piece : this.markOf(piece)));
  }

  replace(text: string, by: (mark: Mark, token: string) => string): string {
    return this.isIn(text) ? text.replace(this.pattern, (token) => by(this.markOf(token), token)) : text;
  }

  /** The text as its author wrote it. */
  written(text: string): string {
    return this.replace(text, (mark) => this.written(mark.written));
  }

  linksIn(text: string): (Mark & LinkMark)[] {
    return this.split(text).filter((piece) => typeof piece !== 'string' && piece.kind === 'link');
  }

  private markOf(token: string): Mark {
    return this.all[Number.parseInt(token.slice(this.prefix.length), 10)] as Mark;
  }
}
