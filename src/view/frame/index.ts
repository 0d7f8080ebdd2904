// The least frame that the commands can run on. On a conflict, the real one replaces all of this file.
import type { Addresses } from '../addresses.ts';
import type { Book } from '../book.ts';
import { noticePage } from '../notice.ts';

export function framePage(book: Book, path: string, addresses: Addresses): string {
  return noticePage({ title: path || book.name, lines: [book.bytes(path)?.toString() ?? ''] }, addresses);
}

export function ownNames(_book: Book): string[] {
  return [];
}

export function ownFile(_book: Book, _name: string, _addresses: Addresses): string | undefined {
  return undefined;
}
