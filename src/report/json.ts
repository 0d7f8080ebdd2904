import { jsonEscape } from '../base/text.ts';
import { publicResult } from '../lint/problem.ts';
import type { Report } from './report.ts';

/** Also escapes the controls that JSON allows and terminals obey. */
export function toJson(value: unknown): string {
  const json = JSON.stringify(value, null, 2);
  return `${json.replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, jsonEscape)}\n`;
}

export function formatJson({ problems, summary, unjudged, unread }: Report): string {
  return toJson({
    ...publicResult(problems, summary),
    unjudged,
    unread: unread?.map(({ path, why }) => ({ path, why })),
  });
}
