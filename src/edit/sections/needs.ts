// Which declarations travel with the text that moves, and which stay for the rest of its page.
import { LitdocError } from '../../base/errors.ts';
import { coverOf, spansOf } from '../../base/spans.ts';
import { type Span, subtractSpans, type TextEdit, withPlainLineEnds } from '../../base/text.ts';
import { listSome } from '../../base/words.ts';
import type { Family } from '../../formats/table.ts';
import type { Graph } from '../../graph/graph.ts';
import { type Source, textAt } from '../../pages/pages.ts';
import { workingLinks } from '../relink.ts';
import { type Binding, type Declaration, declarationsIn, dialectOfPage } from './declarations.ts';

export interface Needs {
  /** To be written in the other page. `edits` leave out the names that are not needed there. */
  carried: (Declaration & { edits: TextEdit[] })[];
  /** Those in the text that moves which the rest of the page needs. */
  returned: Declaration[];
  /** Those that leave the place where they stand. */
  cut: Declaration[];
  /** The other page's own settings, which must hold again after the text. */
  overridden: Declaration[];
}

const SHOWN_CODE = /^ *(`{3,}|~{3,})(?!mdx-code-block)[\s\S]*?^ *\1/gm;
const UNNAMED = { reference: /(?:[\w|]|(?<!>)`)__(?!\w)|\[[#*]\]_/g, target: /^ *(?:\.\. +__:|__ |\.\. +\[[#*]\])/gm };

/** They are paired by their order in the page, so a part of it must have as many of each. */
function refuseUnnamedPairs({ path }: Source, moving: string): void {
  const text = moving.replace(/``[\s\S]*?``|\b__\w+__/g, '');
  if (spansOf(text, UNNAMED.reference).length !== spansOf(text, UNNAMED.target).length)
    throw new LitdocError(
      `an anonymous link or a footnote of ${path} would be parted from its target`,
      'Give it a name first, or put its target in its own section.',
    );
}

function onlyWith({ list, bindings }: Declaration, needed: readonly Binding[]): TextEdit[] {
  if (!list || needed.length === bindings.length) return [];
  const names = (isInBraces: boolean): string =>
    needed.flatMap(({ listed }) => (listed?.isInBraces === isInBraces ? listed.text : [])).join(', ');
  return [{ ...list, text: [names(false), names(true) && `{ ${names(true)} }`].filter(Boolean).join(', ') }];
}

/** All of an export is code, as if it stood in braces. */
function asText(source: Source, declaration: Declaration): string {
  const text = textAt(source, declaration);
  return declaration.kind === 'module' ? text.replace(/^|[{}\n]/g, ' {') : text;
}

/** The bindings that a text uses, and those that their declarations use in turn. */
function usedBy(source: Source, declarations: readonly Declaration[], text: string): Set<Binding> {
  const used = new Set<Binding>();
  for (let pending = text; pending !== ''; ) {
    const found = declarations.flatMap((declaration) => {
      const fresh = declaration.bindings.filter((binding) => !used.has(binding) && binding.use.test(pending));
      for (const binding of fresh) used.add(binding);
      return fresh.length > 0 && !declaration.list ? asText(source, declaration) : [];
    });
    pending = found.join('\n');
  }
  return used;
}

/** Keeps what the destination declares, which grows by what each page brings. */
export class Arrivals {
  readonly own: Declaration[];
  private readonly known = new Map<string, Binding>();

  constructor(
    private readonly graph: Graph,
    private readonly family: Family,
    private readonly destination: Source,
    private readonly at: number,
  ) {
    this.own = declarationsIn(graph, destination);
    for (const { kind, start, bindings } of this.own)
      if (kind !== 'setting' || start < at) for (const binding of bindings) this.known.set(binding.name, binding);
  }

  /** Those of the needed bindings that the destination lacks. */
  private admit({ path }: Source, declaration: Declaration, needed: readonly Binding[]): Binding[] {
    const { known, destination, graph } = this;
    const lacking = needed.filter(({ name, meaning }) => known.get(name)?.meaning !== meaning);
    const written = declaration.list || lacking.length === 0 ? lacking : declaration.bindings;
    const clash = declaration.kind !== 'setting' && written.find(({ name }) => known.has(name));
    if (clash)
      throw new LitdocError(
        `${path} and ${destination.path} each declare "${clash.name}", and not alike`,
        'Rename one of the two first, or make them agree.',
      );
    const names = listSome(
      written.map(({ name }) => name),
      3,
    );
    if (
      names &&
      declaration.kind === 'module' &&
      dialectOfPage(graph, path).mdx &&
      !dialectOfPage(graph, destination.path).mdx
    )
      throw new LitdocError(
        `${destination.path} is not read as MDX, and the text needs ${names}`,
        'Name an .mdx page.',
      );
    for (const binding of written) known.set(binding.name, binding);
    return lacking;
  }

  needsOf(source: Source, spans: readonly Span[]): Needs {
    const { graph, family } = this;
    const all = declarationsIn(graph, source);
    const [text, isMoving] = [withPlainLineEnds(source.text), coverOf(spans)];
    // A path with an attribute in it is rewritten, like any other link.
    const paths = family === 'asciidoc' ? workingLinks(graph, source).map(({ link }) => link) : [];
    const textOf = (parts: readonly Span[], skipped: readonly Span[]): string =>
      parts
        .flatMap((part) => subtractSpans(part, [...all, ...skipped]))
        .map(({ start, end }) => text.slice(start, end))
        .join(' ');
    const moving = textOf(spans, family === 'markdown' ? spansOf(text, SHOWN_CODE) : paths);
    if (family === 'rst') refuseUnnamedPairs(source, moving);
    const staysAnyway = (one: Declaration): boolean => !isMoving(one) && !one.list && one.kind === 'module';
    const rest = textOf(subtractSpans({ start: 0, end: text.length }, spans), []);
    const exported = all.filter(staysAnyway).map((one) => asText(source, one));
    const [inside, outside] = [usedBy(source, all, moving), usedBy(source, all, [rest, ...exported].join('\n'))];
    const last = Math.max(...spans.map(({ end }) => end));
    const needs: Needs = { carried: [], returned: [], cut: [], overridden: [] };
    for (const declaration of all) {
      const { kind, bindings } = declaration;
      const isInside = isMoving(declaration) !== undefined;
      const isKept = bindings.some((binding) => outside.has(binding));
      const used = kind === 'setting' && declaration.start > last ? [] : bindings.filter((one) => inside.has(one));
      // What nothing is seen to use goes with the text that it stands in.
      const needed = isInside && (!isKept || kind === 'setting') ? bindings : used;
      const lacking = this.admit(source, declaration, needed);
      const isWanted = lacking.length > 0 || (isInside && bindings.length === 0);
      const staysInText = isInside && (kind === 'setting' || (kind === 'target' && isWanted));
      if (isWanted && !staysInText) needs.carried.push({ ...declaration, edits: onlyWith(declaration, lacking) });
      if (isInside && isKept) needs.returned.push(declaration);
      const isSpare = used.length > 0 && !isKept && kind !== 'setting' && !staysAnyway(declaration);
      if (isInside ? !staysInText : isSpare) needs.cut.push(declaration);
    }
    const set = new Set(needs.carried.flatMap(({ bindings }) => bindings.map(({ name }) => name)));
    needs.overridden = this.own.filter(
      ({ kind, start, bindings }) =>
        kind === 'setting' && start < this.at && bindings.some(({ name }) => set.has(name)),
    );
    return needs;
  }
}
