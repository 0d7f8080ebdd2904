// What the config says that every message must have.
import type { Line } from './message.ts';
import type { Complaint, MessageRule } from './rule.ts';

/** As for git, they are in the last paragraph. A forge may add a paragraph of its own trailers after it. */
function closingLines(lines: readonly Line[]): string[] {
  const body = lines.map(({ text }) => text.trimEnd()).join('\n');
  const paragraphs = body
    .trimEnd()
    .split(/\n{2,}/)
    .slice(1);
  const isProse = (paragraph: string): boolean => !/^(?:[\w-]+: |-{3,}$|\(cherry picked from )/m.test(paragraph);
  return paragraphs.slice(paragraphs.findLastIndex(isProse) + 1).flatMap((paragraph) => paragraph.split('\n'));
}

export function hasTrailer(lines: readonly Line[], name: string): boolean {
  return closingLines(lines).some((line) => /^([^:]+?) ?: *\S/.exec(line)?.[1]?.toLowerCase() === name.toLowerCase());
}

export const requiredTrailers: MessageRule = ({ header, lines, config: { trailers = [] } }) =>
  trailers.flatMap((written): Complaint[] => {
    const name = written.replace(/: *$/, '');
    if (hasTrailer(lines, name)) return [];
    const how = /^signed-off-by$/i.test(name) ? ' ("git commit -s" adds it)' : '';
    const message = `end the message with a "${name}:" line after an empty one${how}, as commit.trailers asks`;
    return [{ rule: 'missing-trailer', line: header, message }];
  });

function namesTicket(text: string, prefix: string): boolean {
  const isWord = /^\w/.test(prefix);
  const parts = text.split(prefix);
  return parts.some((part, i) => i > 0 && /^\d/.test(part) && !(isWord && /[A-Za-z\d]$/.test(parts[i - 1] ?? '')));
}

export const requiredTicket: MessageRule = ({ header, lines, config: { ticket } }) => {
  if (!ticket?.prefixes.length) return [];
  const place = ticket.in ?? 'message';
  const searched = place === 'header' ? lines.slice(0, 1) : lines;
  if (searched.some(({ text }) => ticket.prefixes.some((prefix) => namesTicket(text, prefix)))) return [];
  const examples = ticket.prefixes.map((prefix) => `${prefix}123`).join(' or ');
  const message = `name a ticket in the ${place}, such as ${examples}, as commit.ticket asks`;
  return [{ rule: 'missing-ticket', line: header, message }];
};
