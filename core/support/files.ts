import { readFileSync, statSync } from 'node:fs';
import { InputError, messageOf, type Place } from './errors.js';
import { Source } from './source.js';

export const MAX_FILE_BYTES = 64 * 2 ** 20;

const FILE_FAULTS: Record<string, [cause: string, remedy: string] | undefined> = {
  ENOENT: ['there is no such file or folder', 'Check the path.'],
  ENOTDIR: ['part of the path is not a folder', 'Check the path.'],
  EISDIR: ['it is a folder', 'Name a file.'],
  EACCES: ['permission is denied', 'Check its permissions, or choose another place.'],
  EPERM: ['permission is denied', 'Check its permissions, or choose another place.'],
  EROFS: ['the disk is read-only', 'Choose another place.'],
  ENOSPC: ['the disk is full', 'Free some space, or choose another place.'],
};

export function fileError(verb: 'read' | 'write', path: string, error: unknown, place?: Place): InputError {
  const code = (error as NodeJS.ErrnoException).code ?? '';
  const [cause, remedy] = FILE_FAULTS[code] ?? [messageOf(error), 'Check the path.'];
  return new InputError(`Cannot ${verb} ${path}: ${cause}.`, remedy, place);
}

/** `place` is where the file was asked for. */
export function readBytes(path: string, place?: Place): Buffer {
  let bytes: Buffer | undefined;
  try {
    const status = statSync(path);
    // A device such as /dev/zero has no size and no end.
    if (status.size <= MAX_FILE_BYTES && !status.isCharacterDevice()) bytes = readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error, place);
  }
  if (!bytes) {
    throw new InputError(`${path} is not a file of at most ${MAX_FILE_BYTES >> 20} MB.`, 'Give a smaller file.', place);
  }
  return bytes;
}

/** The one place where the text that users write is read. */
export function readSource(path: string, place?: Place): Source {
  const text = decodeText(readBytes(path, place));
  if (text.includes('\0')) throw new InputError(`${path} is not a text file.`, 'Save it as UTF-8 text.', place);
  return new Source(path, text);
}

/** Our formats are ASCII outside comments and names, so zero bytes give a wide encoding away even without a mark. */
function decodeText(bytes: Buffer): string {
  const head = bytes.toString('hex', 0, 4);
  if (bytes.length % 4 === 0 && /^(fffe|..00)0000$/.test(head))
    return decodeUtf32((at) => bytes.readUInt32LE(at), bytes);
  if (bytes.length % 4 === 0 && /^0000(feff|00..)$/.test(head))
    return decodeUtf32((at) => bytes.readUInt32BE(at), bytes);
  if (/^(fffe|..00)/.test(head)) return new TextDecoder('utf-16le').decode(bytes);
  if (/^(feff|00..)/.test(head)) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder(head.startsWith('efbbbf') ? 'utf-8' : 'windows-1252').decode(bytes);
  }
}

function decodeUtf32(readCodePoint: (offset: number) => number, bytes: Buffer): string {
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    text += String.fromCodePoint(Math.min(readCodePoint(offset), 0x10ffff));
  }
  return text;
}
