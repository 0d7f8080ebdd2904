// A problem, shown where it is.
import type { Element } from 'hast';
import type { FileProblem } from '../../lint/problem.ts';
import { element, text } from './elements.ts';

/** The anchor of a problem's mark in its page, for `addresses.page(problem.path, problemAnchor(problem))`. */
export function problemAnchor({ line, column }: Pick<FileProblem, 'line' | 'column'>): string {
  return `litdoc-problem-${line}-${column}`;
}

/** A sign that can take the focus, and then shows the messages and fixes. All the problems start at one place. */
export function problemMark(problems: readonly FileProblem[], id: string | undefined): Element {
  const isError = problems.some(({ severity }) => severity === 'error');
  const notes = problems.flatMap(({ message, line, fixes }) => [
    element('span', { class: 'ld-problem-message' }, [text(`Line ${line}: ${message}. `)]),
    ...fixes.map((fix) =>
      element('span', { class: 'ld-problem-fix' }, [
        text(fix.certain ? 'Fix: ' : 'Perhaps: '),
        element('code', {}, [text(fix.text)]),
        text(fix.why ? ` (${fix.why}) ` : ' '),
      ]),
    ),
  ]);
  const properties = {
    class: `ld-problem ld-problem-${isError ? 'error' : 'warning'}`,
    id,
    tabindex: '0',
    role: 'note',
  };
  return element('span', properties, [element('span', { class: 'ld-problem-note' }, notes)]);
}
