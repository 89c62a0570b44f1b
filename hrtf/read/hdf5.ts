// The little of HDF5 that SOFA needs, on top of h5wasm.

import type { Dataset, File } from 'h5wasm';
import { Fault } from '../file-error';
import { checkLength, sizeText } from '../limits';
import { superblockOffset } from './identify';

const PATH = '/import.sofa';
/** Values read at a time, so that the file's doubles are never all in memory beside our floats. */
const SLAB_VALUES = 2 ** 18;
/** Deflate cannot shrink anything further. */
const MOST_COMPRESSION = 1100;
const MOST_SMALL_VALUES = 2 ** 21;

/** Runs `read` on the open file. The library is 4 MB, so it is loaded here and not before. */
export async function withHdf5<Result>(bytes: Uint8Array, read: (file: Hdf5File) => Result): Promise<Result> {
  checkLength(bytes, declaredLength(bytes));
  const h5wasm = await import('h5wasm');
  const library = await h5wasm.ready;
  // Otherwise it prints its errors and carries on with rubbish.
  library.activate_throwing_error_handler();
  library.FS.writeFile(PATH, bytes, { canOwn: true } as object);
  try {
    const file = guarded(() => new h5wasm.File(PATH, 'r'));
    try {
      return read(new Hdf5File(file, bytes.length));
    } finally {
      guarded(() => file.close());
    }
  } finally {
    library.FS.unlink(PATH);
  }
}

function guarded<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    if (cause instanceof Fault) throw cause;
    if (/filter '.*' is not registered|required filter/.test(String(cause))) {
      throw new Fault('is compressed with something other than deflate, which is all that SOFA allows');
    }
    throw new Fault('is damaged: its HDF5 structure cannot be read', { cause });
  }
}

/** The superblock's end-of-file address. */
function declaredLength(bytes: Uint8Array): number {
  const superblock = bytes.subarray(superblockOffset(bytes));
  const version = superblock[8];
  const addressBytes = superblock[version < 2 ? 13 : 9];
  const at = (version < 2 ? 24 + 4 * version : 12) + 2 * addressBytes;
  if (!(at + addressBytes <= superblock.length)) throw new Fault('is cut short inside its header');
  return superblock.subarray(at, at + addressBytes).reduceRight((sum, byte) => 256 * sum + byte, 0);
}

function attributeText(owner: File | Dataset, name: string): string {
  try {
    return String(owner.get_attribute(name, true) ?? '').trim();
  } catch {
    // Absent, or with no value, which is how netCDF writes an empty text.
    return '';
  }
}

export class Hdf5File {
  constructor(
    private readonly file: File,
    private readonly fileBytes: number,
  ) {}

  /** Empty if it is absent. */
  text(attribute: string): string {
    return attributeText(this.file, attribute);
  }

  variable(name: string): Variable | undefined {
    return guarded(() => {
      const entity = this.file.keys().includes(name) ? this.file.get(name) : null;
      return entity && 'shape' in entity && entity.shape ? new Variable(name, entity, this.fileBytes) : undefined;
    });
  }

  required(name: string): Variable {
    const variable = this.variable(name);
    if (!variable) throw new Fault(`has no ${name}`);
    return variable;
  }
}

/** An array of numbers of any type. */
export class Variable {
  readonly shape: number[];
  readonly count: number;

  constructor(
    readonly name: string,
    private readonly dataset: Dataset,
    private readonly fileBytes: number,
  ) {
    this.shape = dataset.shape ?? [];
    this.count = this.shape.reduce((product, size) => product * size, 1);
  }

  text(attribute: string): string {
    return attributeText(this.dataset, attribute);
  }

  /** For positions, delays and the like. */
  numbers(): Float64Array {
    if (this.count > MOST_SMALL_VALUES) throw this.overclaim();
    return this.readInto(() => new Float64Array(this.count));
  }

  samples(): Float32Array {
    return this.readInto(() => new Float32Array(this.count));
  }

  private overclaim(): Fault {
    const claimed = sizeText(this.count * this.dataset.metadata.size);
    return new Fault(`claims ${claimed} of ${this.name}, which a file of ${sizeText(this.fileBytes)} does not hold`);
  }

  private readInto<Values extends Float32Array | Float64Array>(allocate: () => Values): Values {
    const { type, size, chunks } = this.dataset.metadata;
    const [INTEGER, FLOAT] = [0, 1];
    if (type !== INTEGER && type !== FLOAT) throw new Fault(`has something other than numbers in ${this.name}`);
    if (this.count * size > MOST_COMPRESSION * this.fileBytes) throw this.overclaim();
    const values = allocate();
    if (this.count === 0) return values;
    const rows = this.shape[0] ?? 1;
    const rowValues = this.count / rows;
    // Whole chunks, or each would be inflated again for every slab that touches it.
    const chunkRows = chunks?.[0] || 1;
    const slabRows = chunkRows * Math.ceil(SLAB_VALUES / (chunkRows * rowValues));
    for (let row = 0; row < rows; row += slabRows) {
      const slab = guarded(() => (slabRows >= rows ? this.dataset.value : this.dataset.slice([[row, row + slabRows]])));
      const isPlain = slab instanceof Float64Array || slab instanceof Float32Array;
      const list = typeof slab === 'object' ? (slab as ArrayLike<number | bigint>) : [slab as number];
      values.set(isPlain ? slab : Array.from(list, Number), row * rowValues);
    }
    return values;
  }
}
