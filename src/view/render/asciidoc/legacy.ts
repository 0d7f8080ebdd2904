// What asciidoc.py reads and Asciidoctor does not, even in its mode for old documents.
import { OLD_RULER, OLD_UNDERLINE } from '../../../formats/asciidoc/index.ts';

const DELIMITER = /^([-./+=*_])\1{3,}$/;

/** A table of the old kind, whose columns start where its ruler has a stop. */
function tableOf(ruler: string, rows: readonly string[]): string[] {
  if (ruler.endsWith('~')) return [',===', ...rows, ',==='];
  const stops = [...ruler.matchAll(/[`.']/g)].map(({ index }) => index);
  const cellsOf = (row: string): string[] => {
    // A token is wider than what it stands for, so a cut may fall within a word.
    const cuts = stops.map((stop, i) => (i === 0 ? 0 : stop - 1 + `${row.padEnd(stop)} `.slice(stop - 1).search(/\s/)));
    return cuts.map(
      (cut, i) =>
        `|${row
          .slice(cut, cuts[i + 1])
          .trim()
          .replaceAll('|', '\\|')}`,
    );
  };
  return [`[%autowidth,cols=${stops.length}]`, '|===', ...rows.map((row) => cellsOf(row).join(' ')), '|==='];
}

/** Titles are on one line already. There, a block is closed by a delimiter of any length. */
export function fromAsciidocPy(text: string): string {
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.trimEnd());
  const out: string[] = [];
  let verbatim: string | undefined;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as string;
    const mark = DELIMITER.exec(line)?.[1];
    if (mark && (verbatim ?? mark) === mark) {
      verbatim = !verbatim && '-./+'.includes(mark) ? mark : undefined;
      out.push(mark.repeat(4));
    } else if (verbatim) out.push(line);
    else if (line.length > 4 && OLD_RULER.test(line)) {
      const start = at + 1;
      do at++;
      while (at < lines.length && (lines[at + 1] || !OLD_UNDERLINE.test(lines[at] as string)));
      const rows = lines.slice(start, at).filter((row) => row && !OLD_UNDERLINE.test(row));
      out.push(...tableOf(line, rows), '');
    } else out.push(line.replace(/^\|={4,}$/, '|==='));
  }
  return out.join('\n');
}
