// What the arguments, options and body of a directive hold.

import { namedDoubt } from '../../base/doubts.ts';
import { hasScheme } from '../destination.ts';
import type { Link } from '../page.ts';
import { betweenTexts } from '../selector.ts';
import { addDestination, addLabel, addLink, embeddedAt, ROLES, readInline } from './inline.ts';
import { after, blockEnd, type Line, Passage, type Scan } from './lines.ts';

const among = (names: string): RegExp => new RegExp(`^(?:${names.trim().split(/\s+/).join('|')})$`);

/** Their bodies are not reStructuredText. */
const VERBATIM =
  among(`code code-block sourcecode literalinclude include image math raw doctest test(?:code|output|setup|cleanup)
  graphviz digraph graph mermaid uml plot ipython jupyter-execute prompt console (?:program|command)-output tikz highlight
  productionlist autosummary index meta unicode date role default-role toctree nbgallery`);
/** Their text may start on the directive's own line. */
const PROSE =
  among(`attention caution danger error hint important note tip warning admonition seealso todo topic sidebar rubric
  version-?(?:added|changed|removed) deprecated(?:-removed)? epigraph highlights pull-quote compound centered replace table
  list-table csv-table parsed-literal line-block header footer`);
const CONTAINERS =
  among(`figure container only ifconfig hlist contents sectnum title acks (?:section|module|code)author tabs
  (?:group-)?tab tab-(?:set|item) grid(?:-item(?:-card)?)? card dropdown currentmodule program rst-class cssclass tabularcolumns`);
/** They make anchors for what they describe. */
const DESCRIPTIONS =
  among(`(?:py|c|cpp|js|rst|std|http):[\\w:-]+ module class function method attribute data exception property
  decorator classmethod staticmethod option cmdoption envvar confval describe object glossary`);
const OPTION = /^:([\w -]{1,40}):(?: |$)/;

function readEntry(scan: Scan, line: Line, hasGlobs: boolean, isIndented: boolean): void {
  const { text } = line;
  const passage = new Passage([line]);
  const at = embeddedAt(text, false);
  const [start, end] = at > 0 ? [at + 1, text.length - 1] : [0, text.length];
  const name = text.slice(start, end);
  const wild = hasGlobs && at < 0 ? text.search(/[*?[]/) : -1;
  if (/^(?:self|genindex|modindex|py-modindex|search|)$/.test(name)) return;
  if (name.includes('://')) addLink(scan, passage, start, end, { kind: 'link' });
  else if (wild < 0) {
    const link = addLink(scan, passage, start, end, { kind: 'source', scope: 'toctree' });
    if (isIndented && at <= 0)
      link.flaw =
        'the entry is indented further than the other lines of its toctree, so Sphinx takes the blanks for part of its name';
    if (at > 0 && scan.page.detail) link.text = passage.span(0, text.slice(0, at).trimEnd().length);
  } else {
    // The folder is a link of its own, so that the pattern follows it when it moves.
    const folderEnd = text.lastIndexOf('/', wild) + 1;
    if (folderEnd > 1) addLink(scan, passage, 0, folderEnd, { kind: 'source', scope: 'folder' }).unused = true;
    addLink(scan, passage, folderEnd, end, { kind: 'label', scope: 'glob' }, text);
  }
}

function addFile(scan: Scan, lines: Line[] | undefined, kind: 'image' | 'include', traits?: Partial<Link>): void {
  const passage = new Passage(lines ?? []);
  const { text } = passage;
  // `<isonum.txt>` comes with docutils.
  if (text === '' || text[0] === '<') return;
  const target = kind === 'image' ? text.replace(/\\(.)|\s/gs, '$1') : text.replaceAll('\n', '');
  Object.assign(addLink(scan, passage, 0, text.length, { kind }, target), traits);
}

/** `first` is what follows `name::` on line `index`, whose `..` is at `indent`. Returns the next line to read. */
export function readDirective(
  scan: Scan,
  lines: readonly Line[],
  index: number,
  indent: number,
  name: string,
  first: Line,
): number {
  const headEnd = blockEnd(lines, index + 1, indent, true);
  const argument = [first];
  const options = new Map<string, Line[]>();
  let [current, next] = [argument, index + 1];
  const hasEntries = name === 'toctree' || name === 'nbgallery';
  // Where text may follow at once, it is left to be read as blocks.
  const takesLines = first.text !== '' || name === 'image' || name === 'figure' || name.endsWith('include');
  for (; next < headEnd; next++) {
    const line = lines[next] as Line;
    const option = OPTION.exec(line.text);
    if (option) {
      current = [after(line, option[0].length)];
      options.set(option[1] as string, current);
    } else if (current === argument && (!takesLines || line.text.startsWith('.. '))) break;
    else current.push(line);
  }
  const option = (key: string): Passage => new Passage(options.get(key) ?? []);

  if (option('name').text) addLabel(scan, option('name').text, (lines[index] as Line).start);
  if (options.has('caption')) readInline(scan, option('caption'));
  if (name === 'image' || name === 'figure') {
    addFile(scan, argument, 'image');
    const target = option('target');
    if (target.text) addDestination(scan, target, 0, target.text.length);
  } else if (name === 'include' || name === 'literalinclude') {
    const marks = [
      option('start-after').text || option('start-at').text,
      option('end-before').text || option('end-at').text,
    ];
    const verbatim = name !== 'include' || options.has('literal') || options.has('code') || undefined;
    const selector = marks.join().includes('\n') ? undefined : betweenTexts(...marks);
    addFile(scan, argument, 'include', { verbatim, selector });
    addFile(scan, options.get('diff'), 'include', { verbatim });
  } else if (name === 'raw' || name === 'csv-table') addFile(scan, options.get('file'), 'include', { verbatim: true });
  else if (name === 'graphviz') addFile(scan, argument, 'include', { verbatim: true });
  else if (options.has('link') && /card$/.test(name)) {
    const [link, type] = [option('link'), option('link-type').text];
    const traits = ROLES.get(type);
    if (traits) addLink(scan, link, 0, link.text.length, traits);
    else if (hasScheme(link.text)) addDestination(scan, link, 0, link.text.length);
  } else if (name === 'button-ref' && first.text) {
    const [link, traits] = [new Passage([first]), ROLES.get(option('ref-type').text || 'any')];
    if (traits) addLink(scan, link, 0, link.text.length, traits);
  }

  if (VERBATIM.test(name)) {
    const end = blockEnd(lines, next, indent);
    const block = hasEntries ? lines.slice(index + 1, end).filter(({ text }) => text) : [];
    const margin = block.reduce((least, line) => Math.min(least, line.indent), Number.POSITIVE_INFINITY);
    for (const line of hasEntries ? [first, ...lines.slice(next, end)] : [])
      readEntry(scan, line, options.has('glob'), line !== first && line.indent > margin);
    if (name === 'raw' || name === 'index' || name === 'autosummary') scan.page.generatesAnchors = true;
    return end;
  }
  if (PROSE.test(name)) {
    const passage = new Passage(argument);
    readInline(scan, passage);
    const bodyStart = blockEnd(lines, next, Number.POSITIVE_INFINITY);
    const body = argument[1] ?? lines[bodyStart];
    // After `::` the first block is literal, if it is indented past the directive's own text.
    if (passage.text.endsWith('::') && body)
      return blockEnd(lines, next, argument[1]?.indent ?? Math.max(indent, Math.min(body.indent - 1, indent + 3)));
  } else if (!CONTAINERS.test(name)) {
    scan.page.generatesAnchors = true;
    if (DESCRIPTIONS.test(name)) return next;
    scan.calls.add(name);
    if (!name.startsWith('auto')) scan.unsure ??= { why: namedDoubt('directive-not-rst', name), indent };
  }
  return next;
}
