export const MAX_TEXT_BYTES = 32e6;

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Some releases of Node decode it as Latin-1. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no byte-order mark, Latin letters and digits give it away by their zero halves.
  const start = bytes.subarray(0, 512);
  const zeros = [0, 1].map((half) => start.filter((byte, index) => byte === 0 && index % 2 === half).length);
  if (Math.max(...zeros) < start.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeAnyEncoding(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  // A code page's accents are hardly ever valid UTF-8, so the more common kind decides: one stray byte does not.
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const count = (pattern: RegExp): number => utf8.length - utf8.replace(pattern, '').length;
  if (count(/\ufffd+/g) <= count(/[\x80-\ufffc]+/g)) return utf8;
  const latin = new TextDecoder('latin1').decode(bytes);
  return latin.replace(/[\x80-\x9f]/g, (character) => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80]);
}

/** A typed file as text with `\n` line ends, whether it was saved as UTF-8, UTF-16 or in a Windows code page. */
export function decodeText(file: Uint8Array | string, fileName: string): string {
  if (file.length > MAX_TEXT_BYTES) throw new Error(`${fileName} is too large: a text file may have up to 32 MB.`);
  const text = (typeof file === 'string' ? file : decodeAnyEncoding(file)).replace(/^\ufeff+/, '');
  if (text.includes('\0')) throw new Error(`${fileName} is not a text file.`);
  if (text.trim() === '') throw new Error(`${fileName} is empty.`);
  return text.replace(/\r+\n?/g, '\n');
}
