import { formatJson } from './json.ts';
import type { Display, Report } from './report.ts';
import { formatText } from './text.ts';

export const OUTPUTS: Record<string, (report: Report, display: Display) => string> = {
  text: formatText,
  json: formatJson,
};
