// What makes a folder a macOS bundle: one library for both CPUs, and the files that describe it.

import { join } from 'node:path';
import { publish } from './cache';
import { OLDEST_MACOS } from './target';

const FAT_MAGIC = 0xcafebabe;
/** Apple silicon's pages are 16 kB. */
const ALIGNMENT_BITS = 14;

/** Joins Mach-O libraries as `lipo` does, which only a Mac has. The layout is that of Apple's `mach-o/fat.h`. */
export function universalLibrary(libraries: Buffer[]): Buffer {
  const page = 2 ** ALIGNMENT_BITS;
  const header = [FAT_MAGIC, libraries.length];
  const pieces = [Buffer.alloc(page)];
  let end = page;
  for (const library of libraries) {
    const start = Math.ceil(end / page) * page;
    const [cpuType, cpuSubtype] = [library.readUInt32LE(4), library.readUInt32LE(8)];
    header.push(cpuType, cpuSubtype, start, library.length, ALIGNMENT_BITS);
    pieces.push(Buffer.alloc(start - end), library as Buffer<ArrayBuffer>);
    end = start + library.length;
  }
  header.forEach((word, index) => pieces[0].writeUInt32BE(word, 4 * index));
  return Buffer.concat(pieces);
}

export function describeBundle(bundle: string, version: string): void {
  const facts = {
    CFBundleExecutable: 'Cymba',
    CFBundleIdentifier: 'cymba.vst3',
    CFBundleInfoDictionaryVersion: '6.0',
    CFBundleName: 'Cymba',
    CFBundlePackageType: 'BNDL',
    CFBundleShortVersionString: version,
    CFBundleSignature: '????',
    CFBundleVersion: version,
    LSMinimumSystemVersion: OLDEST_MACOS,
  };
  const rows = Object.entries(facts).map(([key, value]) => `  <key>${key}</key><string>${value}</string>\n`);
  const list = `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0"><dict>\n${rows.join('')}</dict></plist>\n`;
  publish(join(bundle, 'Contents/Info.plist'), list);
  publish(join(bundle, 'Contents/PkgInfo'), facts.CFBundlePackageType + facts.CFBundleSignature);
}
