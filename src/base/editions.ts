// The parts of a path that tell a language or a version.

/** ISO 639-1. */
const CODES =
  'af|am|ar|az|be|bg|bn|bs|ca|cs|cy|da|de|el|en|eo|es|et|eu|fa|fi|fr|ga|gl|gu|he|hi|hr|hu|hy|id|is|it|ja|ka|kk|km|kn|ko|' +
  'ku|lo|lt|lv|mk|ml|mn|mr|ms|my|nb|ne|nl|nn|no|pa|pl|pt|ro|ru|si|sk|sl|sq|sr|sv|sw|ta|te|th|tl|tr|uk|ur|uz|vi|zh';
/** `fr`, `zh-cn`, `ckb-IR`, and the countries that often stand for their languages. */
const LANGUAGE = `(?:${CODES})(?:[-_][A-Za-z]{2,4}){0,2}|[a-z]{2,3}[-_][A-Z]{2}|cn|jp|kr|tw|br|ua`;
const VERSION = String.raw`(?:v|version[-_]?|release[-_]?)\d[\w.-]*|\d+(?:\.[\dx]+)+|latest|stable|next|current|nightly`;
/** A folder such as `fr/` or `v1.2/`, or the end of a name such as `a.fr.md` or `README-fr.md`. */
export const MARK = new RegExp(String.raw`(?<=^|/)(?:${LANGUAGE}|${VERSION})/|[._-](?:${LANGUAGE})(?=\.\w+$)`, 'g');

export const editionMarks = (path: string): string =>
  (path.match(MARK) ?? []).map((mark) => mark.replace(/^[._-]|\/$/, '')).join();
