// The header is read here; libFLAC, compiled to WebAssembly, decodes the frames.

import type { AudioFile } from '../audio-file';
import { cutShort, damaged } from '../faults';
import { type ByteSource, letters, viewOf } from '../source';

/** Little at a time, because a few bytes of compressed silence are thousands of frames. */
const PIECE_BYTES = 4096;
const READ_BYTES = 64 * PIECE_BYTES;
const MAX_METADATA_BLOCKS = 1000;
const ID3V1_BYTES = 128;

interface Stream {
  start: number;
  end: number;
  channels: number;
  bits: number;
}

async function firstFrameOffset(source: ByteSource, start: number): Promise<number> {
  for (let offset = start, count = 0; count < MAX_METADATA_BLOCKS; count++) {
    const header = await source.read(offset, 4);
    if (header.length < 4) throw cutShort(source, 'it ends in its header');
    offset += 4 + (viewOf(header).getUint32(0) & 0xffffff);
    if (header[0] & 0x80) return offset;
  }
  throw damaged(source, 'its header never ends');
}

async function* decodeFrames(source: ByteSource, stream: Stream): AsyncGenerator<Float32Array[]> {
  const { FLACDecoder } = await import('@wasm-audio-decoders/flac');
  const decoder = new FLACDecoder();
  await decoder.ready;

  async function* pieces(): AsyncGenerator<Awaited<ReturnType<typeof decoder.flush>>> {
    for (let offset = stream.start; offset < stream.end; offset += READ_BYTES) {
      const bytes = await source.read(offset, Math.min(READ_BYTES, stream.end - offset));
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
        yield decoder.decode(new Uint8Array(bytes.subarray(at, at + PIECE_BYTES)));
      }
    }
    yield decoder.flush();
  }

  // The library divides by the largest positive sample, where every other reader divides by the power of two.
  const fullScale = 2 ** (stream.bits - 1);
  try {
    for await (const { channelData, samplesDecoded, errors } of pieces()) {
      if (errors.length > 0) throw damaged(source, 'some of its audio cannot be decoded');
      if (samplesDecoded === 0) continue;
      if (channelData.length !== stream.channels) throw damaged(source, 'its audio does not match its header');
      for (const samples of channelData) {
        for (let at = 0; at < samples.length; at++) samples[at] = Math.round(samples[at] * (fullScale - 1)) / fullScale;
      }
      yield channelData;
    }
  } finally {
    decoder.free();
  }
}

/** `start` is where the letters `fLaC` stand. */
export async function openFlac(source: ByteSource, start: number): Promise<AudioFile> {
  const audioStart = await firstFrameOffset(source, start + 4);
  const info = viewOf(new Uint8Array(await source.read(start + 8, 34)));
  if (info.byteLength < 34 || audioStart > source.size) throw cutShort(source, 'it ends in its header');
  const packed = info.getBigUint64(10);
  const field = (lowBit: number, bits: number): number => Number(BigInt.asUintN(bits, packed >> BigInt(lowBit)));

  const tagOffset = Math.max(0, source.size - ID3V1_BYTES);
  const end = letters(await source.read(tagOffset, 3)) === 'TAG' ? tagOffset : source.size;
  const stream = { start: audioStart, end, channels: field(41, 3) + 1, bits: field(36, 5) + 1 };
  if (![8, 12, 16, 20, 24].includes(stream.bits)) {
    throw new Error(`${source.name} is ${stream.bits}-bit FLAC, which cannot be read; convert it to WAV first.`);
  }
  let frames = field(0, 36);
  // No frame is smaller than this, even in silence.
  if ((frames / Math.max(16, info.getUint16(2))) * 8 > source.size && frames * stream.channels > 1e9) {
    throw new Error(`${source.name} claims to hold ${frames} frames, far more than a file of its size can.`);
  }
  // An encoder that wrote to a pipe could not go back to fill in the length.
  if (frames === 0) for await (const block of decodeFrames(source, stream)) frames += block[0].length;

  async function* blocks(startFrame = 0): AsyncGenerator<Float32Array[]> {
    let done = 0;
    for await (const block of decodeFrames(source, stream)) {
      const skipped = Math.max(0, startFrame - done);
      done += block[0].length;
      if (done > frames) throw damaged(source, 'it holds more audio than its header says');
      if (done > startFrame) yield block.map((samples) => samples.subarray(skipped));
    }
    if (done < frames) throw cutShort(source, `${frames - done} of its ${frames} frames are missing or damaged`);
  }

  const { channels, bits } = stream;
  return {
    container: 'FLAC',
    encoding: `${bits}-bit`,
    sampleRateHz: field(44, 20),
    channels,
    frames,
    notices: [],
    blocks,
  };
}
