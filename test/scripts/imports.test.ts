import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { importFaults } from '../../scripts/imports/rules.js';

test('each kind of forbidden import is found', () => {
  const BREACHES = [
    ['dsp-ts/a.ts', "import FFT from 'fft.js';"],
    ['dsp-ts/a/b.ts', "export * from '../../hrtf';"],
    ['hrtf/a.ts', "import type { A } from '../cli/main';"],
    ['ui/a.ts', "await import('node:fs');"],
    ['host/a.ts', 'Buffer.from([]);'],
    ['cli/a.ts', "import { Engine } from '../dsp-ts/engine';"],
  ];
  for (const [file, text] of BREACHES) assert.is(importFaults(file, text).length, 1, text);
});

test("the command may use Node and the engine's table and types", () => {
  const text = "import 'node:fs'; import '../dsp-ts/parameters/table'; import type { Engine } from '../dsp-ts/engine';";
  assert.equal(importFaults('cli/a.ts', text), []);
});

test.run();
