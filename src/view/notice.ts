// A page that only says why there is nothing to show. It needs no graph, since the lack of one may be the reason.
import { errorMessage, LitdocError } from '../base/errors.ts';
import type { Addresses } from './addresses.ts';
import { html } from './html.ts';

export interface Notice {
  title: string;
  lines: readonly string[];
}

export function linesOf(error: unknown): string[] {
  return [errorMessage(error), ...((error instanceof LitdocError && error.hint?.split('\n')) || [])];
}

export function noticePage({ title, lines }: Notice, addresses: Addresses): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="stylesheet" href="${addresses.asset('notice.css')}">
</head>
<body>
<main>
<h1>${title}</h1>
${lines.map((line) => html`<p>${line}</p>`)}
<p><a href="${addresses.page('')}">Go to the first page</a></p>
</main>
</body>
</html>
`.text;
}
