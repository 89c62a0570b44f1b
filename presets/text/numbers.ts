const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A typed number, with a decimal point or comma and any minus sign. NaN for anything else, empty text included. */
export function parseNumber(text: string): number {
  const plain = text
    .normalize('NFKC')
    .trim()
    .replace(/^[−‐-―]/, '-')
    .replace(',', '.');
  return DECIMAL.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : NaN;
}
