import { library } from '../base/libraries.ts';

export const ENTITY = /&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[a-zA-Z][a-zA-Z\d]{1,31});/g;

// Nearly every entity in real documents is one of these, which spares loading the full table.
const COMMON: Record<string, string> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#39;': "'",
  '&nbsp;': '\u00a0',
};

export function decodeEntity(entity: string): string {
  return COMMON[entity] ?? library('entities/decode').decodeHTMLStrict(entity);
}

export function decodeEntities(text: string): string {
  return text.includes('&') ? text.replace(ENTITY, decodeEntity) : text;
}
