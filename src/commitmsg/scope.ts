// Whether a commit changes only what its keyword allows.
import { decode } from '../base/encoding.ts';
import { withPlainLineEnds } from '../base/text.ts';
import { listSome } from '../base/words.ts';
import type { Config } from '../config/schema.ts';
import { codeOf } from '../formats/source/comments.ts';
import { type FormatFinder, formatFinder } from '../formats/table.ts';
import type { BlobReader, PathChange } from '../git/snapshot.ts';
import type { ScopedKeyword } from './keywords.ts';
import type { Line } from './message.ts';
import type { Complaint } from './rule.ts';

const DOCUMENT = new RegExp(
  [
    '(?:^|/)(?:docs?|documentation|man|manual|wiki|uml|rfcs?|proposals)/',
    '(?<!CMakeLists|requirements[\\w-]{0,30}|constraints)\\.(?:txt|rst|org|tex|texi|pod|dox|pdf|odt|docx|[1-8])$',
    '\\.(?:png|jpe?g|gif|svg|webp|drawio|puml|mmd|dot)$',
    '(?:^|/)(?:README|LICEN[CS]E|COPYING|AUTHORS|NEWS|CHANGE(?:S|LOG)|INSTALL|TODO|NOTICE|Doxyfile|mkdocs\\.ya?ml|book\\.toml)$',
  ].join('|'),
  'i',
);
const TEST_OR_EXAMPLE =
  /(?:^|[/._-])(?:tests?|specs?|testdata|fixtures|examples?|samples?|demos?)(?:[/._-]|$)|[a-z]Tests?\.\w+$/;
/** Languages outside the table whose comments start with `#`. */
const HASH_COMMENTS =
  /(?:^|\/)(?:Makefile|Dockerfile|CMakeLists\.txt|SCons\w+|\.git\w+)$|\.(?:mk|cmake|pl|pm|r|tf|nix|cfg|conf|ini)$/i;

function codeIn(path: string, bytes: Buffer | undefined, formatOf: FormatFinder): string {
  const text = withPlainLineEnds(decode(bytes ?? Buffer.alloc(0)).text);
  const language = formatOf(path)?.language;
  return language ? codeOf(text, language) : text.replace(/^[ \t]*(?:#(?!!).*)?(?:\n|$)/gm, '');
}

export interface ScopedCommit {
  keyword: ScopedKeyword;
  header: Line;
  changes: readonly PathChange[];
}

/** The complaints about each commit. */
export function scopeComplaints(
  commits: readonly ScopedCommit[],
  readBlobs: BlobReader,
  config: Config,
): Complaint[][] {
  const formatOf = formatFinder(config);
  const isDocument = (path: string): boolean =>
    DOCUMENT.test(path) || (formatOf(path)?.family ?? 'source') !== 'source';
  const hasComments = (path: string): boolean => !!formatOf(path)?.language || HASH_COMMENTS.test(path);
  const suspects = commits.map(({ keyword, changes }) =>
    changes.filter(({ path }) => !isDocument(path) && !(keyword === 'RFC' && TEST_OR_EXAMPLE.test(path))),
  );
  const compared = suspects.flat().filter(({ path }) => hasComments(path));
  const sides = compared.flatMap(({ path, before, after }) =>
    [before, after].flatMap((entry) => (entry ? [{ path, oid: entry.oid }] : [])),
  );
  // A blob that this clone lacks proves nothing, and stays out.
  const code = new Map<string | undefined, string>([[undefined, '']]);
  readBlobs(
    sides.map(({ oid }) => oid),
    (i, contents) => {
      const { path, oid } = sides[i] as (typeof sides)[number];
      if (Buffer.isBuffer(contents)) code.set(oid, codeIn(path, contents, formatOf));
    },
  );
  const changesCode = ({ path, before, after }: PathChange): boolean =>
    !hasComments(path) ||
    (code.has(before?.oid) && code.has(after?.oid) && code.get(before?.oid) !== code.get(after?.oid));
  return commits.map(({ keyword, header }, i) => {
    const paths = (suspects[i] ?? []).filter(changesCode).map(({ path }) => path);
    const allowed = keyword === 'DOC' ? 'documents and comments' : 'documents, tests and examples';
    const message = `${keyword}: is for ${allowed}, but this commit changes ${listSome(paths, 3)}: split it, or change the keyword`;
    return paths.length > 0 ? [{ rule: 'keyword-scope', line: header, end: keyword.length + 1, message }] : [];
  });
}
