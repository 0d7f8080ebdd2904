// File URIs and paths on disk.
import nativePath, { type PlatformPath } from 'node:path';
import { URI } from 'vscode-uri';

/** Undefined for what is not on disk. Clients differ in what they escape, and in the case of a drive's letter. */
export function fileOfUri(uri: string, path: PlatformPath = nativePath): string | undefined {
  if (!/^file:/i.test(uri)) return undefined;
  // Some clients leave these as they are in a file's name, and no document's URI has a query or a fragment.
  const parsed = URI.parse(uri.replace(/[?#]/g, encodeURIComponent));
  const host = parsed.authority === 'localhost' ? '' : parsed.authority;
  if (parsed.path.includes('\0')) return undefined;
  if (path.sep === '/') return host ? undefined : path.resolve(parsed.path);
  const onDrive = parsed.path.replace(/^\/([a-z]):/i, (_, letter: string) => `${letter.toUpperCase()}:`);
  return path.resolve(host ? `//${host}${parsed.path}` : onDrive);
}

export function uriOfFile(file: string, path: PlatformPath = nativePath): string {
  const slashed = file.toWellFormed().split(path.sep).join('/');
  const [, authority = '', rest = slashed] = (path.sep === '\\' && /^\/\/([^/]+)(.*)/s.exec(slashed)) || [];
  return URI.from({ scheme: 'file', authority, path: rest }).toString();
}
