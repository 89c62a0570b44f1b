import type { AudioFile } from '../audio-file';
import { compressed } from '../faults';
import { pcmAudio, type PcmLayout } from '../pcm';
import { type ByteSource, letters, viewOf } from '../source';
import { Chunks, riffStyle } from './chunks';

/** AIFF-C's names for plain samples. */
const ENCODINGS = new Map<string, Partial<PcmLayout>>([
  ['none', {}],
  ['twos', {}],
  ['sowt', { isLittleEndian: true }],
  ['raw ', { kind: 'unsigned' }],
  ['in24', { sampleBytes: 3 }],
  ['in32', { sampleBytes: 4 }],
  ['42ni', { sampleBytes: 3, isLittleEndian: true }],
  // As libsndfile spells it.
  ['42n1', { sampleBytes: 3, isLittleEndian: true }],
  ['23ni', { sampleBytes: 4, isLittleEndian: true }],
  ['fl32', { sampleBytes: 4, kind: 'float' }],
  ['fl64', { sampleBytes: 8, kind: 'float' }],
]);

export const EXTENDED_FLOAT_BIAS = 16383;

export async function openAiff(source: ByteSource, form: string): Promise<AudioFile> {
  const chunks = await Chunks.read(source, riffStyle(false), 12);
  const common = await chunks.body(chunks.require('COMM'), form === 'AIFC' ? 22 : 18);
  const codec = form === 'AIFC' ? letters(common, 18) : 'none';
  const encoding = ENCODINGS.get(codec.toLowerCase());
  if (!encoding) throw compressed(source, codec);

  const view = viewOf(common);
  const layout: PcmLayout = {
    channels: view.getUint16(0),
    sampleBytes: Math.ceil(view.getUint16(6) / 8),
    // An 80-bit float: the exponent, then a mantissa whose leading one is written out.
    sampleRateHz: Number(view.getBigUint64(10)) * 2 ** (view.getUint16(8) - EXTENDED_FLOAT_BIAS - 63),
    kind: 'signed',
    isLittleEndian: false,
    ...encoding,
  };
  const sound = chunks.require('SSND');
  const skippedBytes = viewOf(await chunks.body({ ...sound, bytes: 8 }, 8)).getUint32(0);
  const claimedBytes = view.getUint32(2) * layout.channels * layout.sampleBytes;
  // SoX, writing to a pipe, claims as many frames as fit in this.
  const isUnfinished = claimedBytes === 0 || (sound.bytes > source.size && Math.abs(sound.bytes - 0x7f000000) < 1024);
  return pcmAudio(source, 'AIFF', layout, sound.offset + 8 + skippedBytes, isUnfinished ? undefined : claimedBytes);
}
