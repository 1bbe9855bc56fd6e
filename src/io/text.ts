import { InputError } from '../model/problem';

/** Larger files do not fit in one string. */
const LARGEST_FILE = 500 * 2 ** 20;

export function checkFileSize(name: string, bytes: number): void {
  if (bytes > LARGEST_FILE)
    throw new InputError(
      [],
      `${name} has ${Math.round(bytes / 2 ** 20)} MB, and the limit is ${LARGEST_FILE / 2 ** 20} MB.`,
    );
}

export function utf16Encoding([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte order mark, or else a legacy code page. */
export function decodeText(bytes: Uint8Array, legacy = 'windows-1252'): string {
  const utf16 = utf16Encoding(bytes);
  const text = new TextDecoder(utf16 ?? 'utf-8').decode(bytes);
  // Legacy text is hardly ever valid UTF-8 by chance, so a stray byte among valid letters leaves the file UTF-8.
  const count = (letters: RegExp): number => text.match(letters)?.length ?? 0;
  const isLegacy = !utf16 && text.includes('\ufffd') && count(/\ufffd/g) > 2 * count(/[\u0080-\ufffc]/g);
  return isLegacy ? new TextDecoder(legacy).decode(bytes) : text;
}
