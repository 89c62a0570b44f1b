// Writes OSC packets, sharing no code with the engine. It has types because the benchmark imports it.

type Value = number | string;

const padded = (text: string) => Buffer.from(text.padEnd((text.length + 4) & ~3, '\0'), 'latin1');
const filled = (bytes: number, write: (buffer: Buffer) => void) => {
  const buffer = Buffer.alloc(bytes);
  write(buffer);
  return buffer;
};
const ENCODERS: Record<string, (value: Value) => Buffer> = {
  f: (value) => filled(4, (buffer) => buffer.writeFloatBE(Number(value))),
  i: (value) => filled(4, (buffer) => buffer.writeInt32BE(Number(value))),
  d: (value) => filled(8, (buffer) => buffer.writeDoubleBE(Number(value))),
  h: (value) => filled(8, (buffer) => buffer.writeBigInt64BE(BigInt(value))),
  s: (value) => padded(String(value)),
};

export function typedOsc(address: string, types: string, ...values: Value[]) {
  const parts = values.map((value, i) => ENCODERS[types[i]](value));
  return Buffer.concat([padded(address), padded(`,${types}`), ...parts]);
}

/** Numbers go as floats. */
export const osc = (address: string, ...values: Value[]) =>
  typedOsc(address, values.map((value) => (typeof value === 'string' ? 's' : 'f')).join(''), ...values);

const AT_ONCE = ENCODERS.h(1);

export const bundle = (...elements: Buffer[]) =>
  Buffer.concat([padded('#bundle'), AT_ONCE, ...elements.flatMap((element) => [ENCODERS.i(element.length), element])]);
