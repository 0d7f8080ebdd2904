// The start of a link's target.
import { MarkupKind } from 'vscode-languageserver';
import { lineEndAt } from '../../base/text.ts';
import { textAt } from '../../pages/pages.ts';
import { cursorOf, type OpenPage } from '../cursor.ts';
import type { Feature } from '../feature.ts';
import { type Mention, mentionAt, placesOf, webAddressOf } from '../reading/links.ts';
import { firstLines, type Preview, previewOf } from '../reading/preview.ts';

/** Longer than any run of backquotes in the text. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

/** The text is shown as source: rendered, its relative links would break and its images would be fetched. */
function asMarkdown({ address, title, note, text, language }: Preview): string {
  const [ticks, fence] = [fenceFor(address, 1), fenceFor(text, 3)];
  const padded = address.includes('`') ? ` ${address} ` : address;
  const head = [title && `**${title.replace(/[\\`*_[\]<&~]/g, '\\$&')}**`, address && ticks + padded + ticks];
  const body = text && `${fence}${language.replace(/\W/g, '')}\n${text}\n${fence}`;
  return [head.filter(Boolean).join(' '), note, body].filter(Boolean).join('\n\n');
}

function asPlainText({ address, title, note, text }: Preview): string {
  return [title ? `${title} (${address})` : address, note, text].filter(Boolean).join('\n\n');
}

function previewsOf({ graph, path, source }: OpenPage, { link, definition }: Mention): Preview[] {
  if (!link) {
    if (!definition) return [];
    const end = source.embedding ? definition.end : lineEndAt(source.text, definition.end);
    return [{ address: '', text: firstLines(textAt(source, { start: definition.start, end })), language: 'markdown' }];
  }
  const places = placesOf(graph, path, link);
  if (places.length > 0) return places.map((place) => previewOf(graph, path, place));
  // An address is worth showing only where the link does not.
  const url = webAddressOf(graph, path, link);
  return url && (definition || url !== link.target) ? [{ address: url, text: '', language: '' }] : [];
}

export const hover: Feature = {
  name: 'hover',
  capabilities: () => ({ hoverProvider: true }),
  register(server) {
    const known: readonly string[] = [MarkupKind.Markdown, MarkupKind.PlainText];
    const formats = server.client.textDocument?.hover?.contentFormat ?? [];
    const kind = formats.find((format) => known.includes(format)) ?? MarkupKind.PlainText;
    server.connection.onHover(
      server.guard(null, (params) => {
        const cursor = cursorOf(server, params);
        const mention = cursor && mentionAt(cursor.source, cursor.offset);
        if (!mention) return null;
        const value = previewsOf(cursor, mention)
          .map(kind === MarkupKind.Markdown ? asMarkdown : asPlainText)
          .join('\n\n');
        return value ? { contents: { kind, value }, range: cursor.positions.rangeOf(mention) } : null;
      }),
    );
  },
};
