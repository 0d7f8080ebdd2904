// The page that lists all that lint reports.
import { groupBy } from '../../../base/collections.ts';
import { count } from '../../../base/words.ts';
import { countSeverities, type FileProblem } from '../../../lint/problem.ts';
import { type Html, html } from '../../html.ts';
import { problemAnchor } from '../../render/problems.ts';
import type { OwnPage } from './lists.ts';

export const problemsPage: OwnPage = (book, addresses) => {
  const problems = book.problems();
  if (problems.length === 0) return { main: html`<p>No link is broken.</p>` };
  const entry = ({ path, line, column, severity, rule, target, message, fixes }: FileProblem): Html => {
    const offers = fixes.map(
      ({ text, why, certain }) =>
        html`<li>${certain ? 'Write' : 'Perhaps'} <code>${text || 'nothing'}</code> <span class="ld-note">${why}</span></li>`,
    );
    return html`<li data-severity="${severity}"><a href="${addresses.page(path, problemAnchor({ line, column }))}">Line ${line}</a> ${target && html`<code>${target}</code>`}
<p>${message} <span class="ld-note">${severity}, ${rule}</span></p>${offers.length > 0 && html`<ul class="ld-offers">${offers}</ul>`}</li>`;
  };
  const files = [...groupBy(problems, ({ path }) => path)];
  const { errors, warnings } = countSeverities(problems);
  const main = html`<p>${count(errors, 'error')} and ${count(warnings, 'warning')} in ${count(files.length, 'file')}. <code>litdoc fix</code> goes through them with you.</p>
<div class="ld-groups">${files.map(
    ([path, own]) =>
      html`<h2><a href="${addresses.page(path)}">${path}</a></h2><ul class="ld-findings">${own.map(entry)}</ul>`,
  )}</div>`;
  return { main };
};
