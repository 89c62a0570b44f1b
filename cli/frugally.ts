import { setFlagsFromString } from 'node:v8';

/**
 * Runs an import in about 50 MB less memory. Left alone, V8 lets its young heap grow to its limit, and optimises the
 * HDF5 library for one use; the process keeps both to its end. The engine must be compiled afterwards, to be optimised.
 */
export async function frugally<Result>(work: () => Promise<Result>): Promise<Result> {
  setFlagsFromString('--optimize-for-size --no-wasm-tier-up --no-wasm-dynamic-tiering');
  try {
    return await work();
  } finally {
    setFlagsFromString('--no-optimize-for-size --wasm-tier-up --wasm-dynamic-tiering');
  }
}
