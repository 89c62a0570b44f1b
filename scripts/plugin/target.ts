import type { Command } from './toolchain';

/** All that the build must know of one system and CPU. */
export interface Target {
  cc: Command;
  cxx: Command;
  linker: Command;
  architecture: 'x86_64' | 'aarch64';
  /** A source file whose name ends in a system, such as `entry-linux.cpp`, is built only if it is one of these. */
  systems: string[];
  /** The library's place in the bundle. */
  library: string;
}

export const SYSTEM_OF_FILE = /-(posix|linux|macos|windows)\.cpp$/;

export function linuxTarget(): Target {
  const architecture = process.arch === 'arm64' ? 'aarch64' : 'x86_64';
  const cxx = process.env.CXX ?? 'g++';
  return {
    cc: [process.env.CC ?? 'gcc', '-fPIC'],
    cxx: [cxx, '-O2', '-fPIC', '-pthread'],
    // With its own hidden copy of the C++ library, the plugin loads in a host that brings an older one.
    linker: [
      ...[cxx, '-shared', '-pthread', '-static-libstdc++', '-static-libgcc'],
      '-Wl,--no-undefined,--gc-sections,-z,now,--version-script=plugin-shell/platform/exports-linux.map',
    ],
    architecture,
    systems: ['posix', 'linux'],
    library: `Contents/${architecture}-linux/Cymba.so`,
  };
}
