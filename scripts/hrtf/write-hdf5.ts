import h5wasm from 'h5wasm';

export interface VariableSpec {
  shape: number[];
  /** Without any, the variable only claims its shape. */
  data?: Float64Array | Float32Array | Int32Array | number[] | string[];
  attributes?: Record<string, string>;
  chunks?: number[];
}

/** An HDF5 file. Variables that are `undefined` are left out, and chunked ones are deflated. */
export async function writeHdf5(
  attributes: Record<string, string>,
  variables: Record<string, VariableSpec | undefined>,
  libver?: 'latest',
): Promise<Uint8Array> {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File('/made.h5', 'w', { libver });
  for (const [name, text] of Object.entries(attributes)) file.create_attribute(name, text);
  for (const [name, spec] of Object.entries(variables)) {
    if (!spec) continue;
    const { shape, data, chunks } = spec;
    const ones = shape.map(() => 1);
    const values = Array.isArray(data) && typeof data[0] === 'number' ? Float64Array.from(data as number[]) : data;
    const dataset = values
      ? file.create_dataset({ name, shape, data: values, ...(chunks && { chunks, compression: 1 }) })
      : file.create_dataset({ name, shape: ones, data: new Float64Array(1), maxshape: shape, chunks: ones });
    if (!values) dataset.resize(shape);
    for (const [label, text] of Object.entries(spec.attributes ?? {})) dataset.create_attribute(label, text);
  }
  file.close();
  const bytes = FS.readFile('/made.h5');
  FS.unlink('/made.h5');
  return bytes;
}
