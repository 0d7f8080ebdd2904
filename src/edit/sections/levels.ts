// Writes headings at other levels, in the manner of the page that they go to. Pure.
import { LitdocError } from '../../base/errors.ts';
import { lineEndAt, lineEndOf, lineStartAt, type TextEdit } from '../../base/text.ts';
import { widthOf } from '../../base/words.ts';
import type { Heading } from '../../formats/page.ts';
import type { Family } from '../../formats/table.ts';
import type { Source } from '../../pages/pages.ts';

export interface HeadingWriter {
  /** The edits that give a heading of `source` that level. */
  relevel(source: Source, heading: Heading, level: number): TextEdit[];
  /** A heading that shows the plain text `title`. */
  write(title: string, level: number): string;
}

const DEEPEST = 6;

/** For Markdown and AsciiDoc, which count marks. `underlines` are those of the first levels. */
function byMarks(mark: string, underlines: string, escaped: (title: string) => string): HeadingWriter {
  const marks = (level: number, title: string): string => {
    if (level <= DEEPEST) return mark.repeat(level);
    throw new LitdocError(`the heading "${title}" would be deeper than level ${DEEPEST}`, 'Choose a higher place.');
  };
  return {
    write: (title, level) => `${marks(level, title)} ${escaped(title)}`,
    relevel({ text }, { start, end, titleStart, titleEnd, title, level: old }, level) {
      if (level === old) return [];
      const now = marks(level, title.trim());
      const opener = /[#=]+/.exec(text.slice(start, titleStart));
      if (opener) {
        const closer = /(?<= )[#=]+(?=\s*$)/.exec(text.slice(titleEnd, end));
        const runs = [{ at: start, run: opener }, ...(closer ? [{ at: titleEnd, run: closer }] : [])];
        return runs.map(({ at, run }) => ({
          start: at + run.index,
          end: at + run.index + run[0].length,
          text: opener[0].charAt(0).repeat(level),
        }));
      }
      const last = lineStartAt(text, end);
      if (last <= titleStart) return [];
      const underline = underlines[level - 1];
      if (underline) return [{ start: last, end, text: text.slice(last, end).replace(/[=-]/g, underline) }];
      return [
        { start: titleStart, end: titleStart, text: `${now} ` },
        { start: lineEndAt(text, titleEnd), end, text: '' },
      ];
    },
  };
}

/** The character of the lines, doubled if there is one over the title too. */
const styleOf = (text: string, { start, titleStart, end }: Heading): string =>
  text.charAt(end - 1).repeat(start < titleStart ? 2 : 1);

const SPARE_STYLES = [...'=-~^"\'+`*#'];

/** In reStructuredText a style's level is the order in which its page first uses it. */
function byAdornments(destination: Source): HeadingWriter {
  const styles = [...new Set(destination.page.headings.map((heading) => styleOf(destination.text, heading)))];
  const styleAt = (level: number, own: string[]): string => {
    while (styles.length < level) styles.push([...own, ...SPARE_STYLES].find((one) => !styles.includes(one)) ?? '::');
    return styles[level - 1] as string;
  };
  const linesFor = (style: string, title: string, eol: string): [over: string, under: string] => {
    const line = style.charAt(0).repeat(widthOf(title));
    return [style.length > 1 ? line + eol : '', eol + line];
  };
  return {
    write: (title, level) => linesFor(styleAt(level, []), title, '\n').join(title),
    relevel({ text }, heading, level) {
      const { start, titleStart, titleEnd, end } = heading;
      const own = styleOf(text, heading);
      const style = styleAt(level, [own]);
      if (style === own) return [];
      const [over, under] = linesFor(style, text.slice(titleStart, titleEnd), lineEndOf(text));
      return [
        { start, end: titleStart, text: over },
        { start: titleEnd, end, text: under },
      ];
    },
  };
}

export function headingWriter(family: Family, destination: Source): HeadingWriter {
  if (family === 'rst') return byAdornments(destination);
  return family === 'asciidoc'
    ? byMarks('=', '', (title) => title)
    : byMarks('#', '=-', (title) => title.replace(/[\\[\]*<{`]|\b_|_\b/g, '\\$&'));
}
