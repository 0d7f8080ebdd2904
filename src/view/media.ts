// The files that a browser may be given as what they are. Any other is plain text or a download, and cannot run.
import { isUtf8 } from 'node:buffer';
import { extensionOf } from '../base/paths.ts';

const MEDIA_TYPES = new Map(
  Object.entries({
    '.apng': 'image/apng',
    '.avif': 'image/avif',
    '.bmp': 'image/bmp',
    '.gif': 'image/gif',
    '.ico': 'image/x-icon',
    '.jpeg': 'image/jpeg',
    '.jpg': 'image/jpeg',
    '.png': 'image/png',
    '.svg': 'image/svg+xml',
    '.webp': 'image/webp',
    '.flac': 'audio/flac',
    '.m4a': 'audio/mp4',
    '.mp3': 'audio/mpeg',
    '.oga': 'audio/ogg',
    '.ogg': 'audio/ogg',
    '.wav': 'audio/wav',
    '.mov': 'video/quicktime',
    '.mp4': 'video/mp4',
    '.ogv': 'video/ogg',
    '.webm': 'video/webm',
    '.pdf': 'application/pdf',
  }),
);

export function mediaTypeOf(path: string): string | undefined {
  return MEDIA_TYPES.get(extensionOf(path));
}

export function isImage(path: string): boolean {
  return mediaTypeOf(path)?.startsWith('image/') === true;
}

export function isPlainText(bytes: Buffer): boolean {
  return !bytes.includes(0) && isUtf8(bytes);
}
