// The player moves a started engine between threads (ui/player/audio/snapshot.ts), so it must reach every global.

const HEADER_BYTES = 8;
const [GLOBAL_SECTION, EXPORT_SECTION] = [6, 7];
const GLOBAL_EXPORT = 3;

function leb128(value: number): number[] {
  return value < 128 ? [value] : [128 + (value % 128), ...leb128(Math.floor(value / 128))];
}

function readLeb128(bytes: Uint8Array, at: number): [value: number, next: number] {
  if (bytes[at] < 128) return [bytes[at], at + 1];
  const [rest, next] = readLeb128(bytes, at + 1);
  return [bytes[at] - 128 + 128 * rest, next];
}

/** The same module, with each global also exported under its index. The module must import none. */
export function withGlobalsExported(wasm: Uint8Array): Uint8Array {
  let globalCount = 0;
  for (let at = HEADER_BYTES; at < wasm.length;) {
    const [length, start] = readLeb128(wasm, at + 1);
    const [count, entries] = readLeb128(wasm, start);
    if (wasm[at] === GLOBAL_SECTION) globalCount = count;
    if (wasm[at] === EXPORT_SECTION) {
      const added = Array.from({ length: globalCount }, (_, index) => {
        const name = Buffer.from(`global ${index}`);
        return [name.length, ...name, GLOBAL_EXPORT, ...leb128(index)];
      });
      const body = [...leb128(count + globalCount), ...wasm.subarray(entries, start + length), ...added.flat()];
      const section = Uint8Array.from([EXPORT_SECTION, ...leb128(body.length), ...body]);
      return Buffer.concat([wasm.subarray(0, at), section, wasm.subarray(start + length)]);
    }
    at = start + length;
  }
  throw new Error('The engine exports nothing.');
}
