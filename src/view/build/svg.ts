// An SVG file that is opened by itself runs its scripts, and no header of ours is there to stop them.
import { decode } from '../../base/encoding.ts';

const DRAWING = new Set(
  `svg g defs title desc symbol use view path rect circle ellipse line polyline polygon text tspan textPath marker mask
  clipPath pattern linearGradient radialGradient stop`.split(/\s+/),
);
const DECLARATION = /^<\?xml version="1\.0"(?: encoding="utf-8")?(?: standalone="(?:yes|no)")?\s*\?>/i;
/** A handler, a reference to anything outside the file, or an escape that could spell one. */
const MAY_ACT = /[\s:"']on\w+\s*=|href\s*=(?!\s*["']#)|url\((?!#)|xml:base|&#|[\\\0]/i;
const ROOT = /<(?:\w+:)?svg\b((?:[^>"']|"[^"]*"|'[^']*'){0,20000})>/;

/** Judged by what it is sure to hold, with no parser to disagree with a browser's: each `<` must start a drawing's tag. */
function isOnlyDrawing(text: string): boolean {
  const body = text.replace(DECLARATION, '');
  return !MAY_ACT.test(body) && [...body.matchAll(/<\/?([^\s/>]*)/g)].every(([, tag]) => DRAWING.has(tag as string));
}

/** A plain drawing as it is. Any other is put inside an `<image>`, where it looks the same and nothing in it can run. */
export function harmlessSvg(bytes: Buffer): Buffer {
  const { text } = decode(bytes);
  if (isOnlyDrawing(bytes.toString('latin1'))) return bytes;
  const attributes = ROOT.exec(text.replace(/<!--.*?(?:-->|$)/gs, ''))?.[1] ?? '';
  const read = (name: string): string | undefined =>
    new RegExp(`\\s${name}\\s*=\\s*["']([\\w\\s.,%+-]*)["']`).exec(attributes)?.[1];
  const [, , width, height] =
    read('viewBox')
      ?.trim()
      .split(/[\s,]+/) ?? [];
  const size = Object.entries({
    width: read('width'),
    height: read('height'),
    viewBox: height && `0 0 ${width} ${height}`,
  }).map(([name, value]) => (value ? ` ${name}="${value}"` : ''));
  const image = `<image width="100%" height="100%" href="data:image/svg+xml;base64,${bytes.toString('base64')}"/>`;
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg"${size.join('')}>${image}</svg>\n`);
}
