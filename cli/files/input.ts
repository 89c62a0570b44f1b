import { open, readFile, stat } from 'node:fs/promises';
import { sizeText } from '../../audio-files/faults';
import type { ByteSource } from '../../audio-files/source';
import { explaining } from './faults';

/** A whole file, refused by its size before any of it is read. */
export function readInput(path: string, maxBytes = 2 ** 30): Promise<Uint8Array> {
  return explaining('read', path, async () => {
    const status = await stat(path);
    if (status.isCharacterDevice()) throw new Error(`Cannot read ${path}: it is a device.`);
    if (status.size > maxBytes) {
      throw new Error(`${path} is too large: it has ${sizeText(status.size)}, and the most is ${sizeText(maxBytes)}.`);
    }
    const bytes = await readFile(path);
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  });
}

/** Opens a file for as long as `use` runs. */
export async function withSource<T>(path: string, use: (source: ByteSource) => Promise<T>): Promise<T> {
  const status = await explaining('read', path, () => stat(path));
  if (!status.isFile())
    throw new Error(`Cannot read ${path}: it is a ${status.isDirectory() ? 'folder' : 'pipe or device'}.`);
  const file = await explaining('read', path, () => open(path));
  let buffer = new Uint8Array(0);

  async function read(offset: number, length: number): Promise<Uint8Array> {
    const wanted = Math.max(0, Math.min(length, status.size - offset));
    if (buffer.length < wanted) buffer = new Uint8Array(wanted);
    let done = 0;
    while (done < wanted) {
      const { bytesRead } = await explaining('read', path, () => file.read(buffer, done, wanted - done, offset + done));
      if (bytesRead === 0) break;
      done += bytesRead;
    }
    return buffer.subarray(0, done);
  }

  try {
    return await use({ name: path, size: status.size, read });
  } finally {
    await file.close();
  }
}
