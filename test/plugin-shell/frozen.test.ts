// The states in frozen/ were saved by the plugin, and each WAV is what that release made of its state. They show that a
// project has not changed, not that it was right. Never remake them. Between them they hold a pack of every kind.
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { soxRead } from '../support/files';
import { nullDepthDb } from '../support/signals';
import { FROZEN, renderState } from './frozen/render';

const names = readdirSync(FROZEN).flatMap((file) => file.match(/.+(?=\.state$)/) ?? []);

test('there are frozen projects', () => assert.ok(names.length >= 3));

for (const name of names) {
  test(`the project ${name} opens, and renders as it did to -60 dB`, async () => {
    const output = await renderState(readFileSync(`${FROZEN}/${name}.state`));
    const depthDb = nullDepthDb(output, soxRead(`${FROZEN}/${name}.wav`).channels);
    assert.ok(depthDb < -60, `${depthDb} dB`);
  });
}

test.run();
