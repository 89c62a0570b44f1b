// The machine that the plugin's tests play on: this one, or the emulated one that CYMBA_TEST_ON names.

import { buildPlugin } from '../../scripts/plugin/build';
import { linuxTarget, targetsFor, THIS_ARCHITECTURE, THIS_SYSTEM } from '../../scripts/plugin/target';

const MACHINES = {
  this: { targets: targetsFor(THIS_SYSTEM), folder: 'build', emulator: [] },
  wine: { targets: targetsFor('windows'), folder: 'build/windows', emulator: ['wine'] },
  qemu: {
    targets: [linuxTarget('aarch64')],
    folder: 'build/arm64',
    emulator: ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu'],
  },
};

const { targets, folder, emulator } = MACHINES[(process.env.CYMBA_TEST_ON ?? 'this') as keyof typeof MACHINES];

export const MACHINE = {
  target: targets.find(({ architecture }) => architecture === THIS_ARCHITECTURE) ?? targets[0],
  folder,
  emulator,
  buildPlugin: () => buildPlugin(targets, `${folder}/Cymba.vst3`),
};
