import * as assert from 'uvu/assert';
import { cut } from '../../support/signals';
import { withHost } from '../host';

export const FROZEN = 'test/plugin-shell/frozen';

const [INPUTS, OUTPUTS, FRAMES] = [12, 4, 3000];

/** Another sweep on each channel. Written out here, so that no change to the shared signals can move it. */
function sweep(channel: number, frames: number) {
  const phase = (frame: number) => frame * (0.01 * (channel + 1) + (frame * (1 + channel / 5)) / 10000);
  return Float32Array.from({ length: frames }, (_, frame) => (frame < FRAMES ? 0.05 * Math.cos(phase(frame)) : 0));
}

/** The start of a bounce, aligned with its input. */
export function renderState(state: Uint8Array) {
  return withHost(async (host) => {
    assert.ok(await host.restore(state), host.log);
    await host.start(INPUTS, { outputs: OUTPUTS, isOffline: true });
    const { latencyFrames } = await host.send('describe');
    const output = await host.play(Array.from({ length: INPUTS }, (_, at) => sweep(at, FRAMES + latencyFrames)));
    assert.is(host.log, '');
    return cut(output, latencyFrames);
  });
}
