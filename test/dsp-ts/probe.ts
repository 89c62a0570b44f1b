import { readFileSync } from 'node:fs';
import { compile } from '../../scripts/engine/compile';

const module = new WebAssembly.Module(readFileSync(await compile('test/dsp-ts/probe.as.ts', 'build/probe.wasm')));
export const probe = new WebAssembly.Instance(module).exports;

/** Copies floats or bytes in, and gives their address. */
export function put(values) {
  const bytes = values instanceof Uint8Array ? values : new Uint8Array(Float32Array.from(values).buffer);
  const address = probe.allocate(Math.ceil(bytes.length / 4));
  new Uint8Array(probe.memory.buffer).set(bytes, address);
  return address;
}

export function rowsAt(address, rows, length) {
  return Array.from({ length: rows }, (_, row) =>
    new Float32Array(probe.memory.buffer, address + 4 * row * length, length).slice(),
  );
}
