import { dot, setScaled } from '../simd/arrays';
import { Floats } from '../simd/floats';
import { LANES, splat } from '../simd/vec';
import { Rig } from './rig';

/**
 * Vector base amplitude panning: writes a gain for each loudspeaker, with unit energy. Returns how much of a source in
 * that direction is to be panned, and not handed over to the decoder.
 */
export function pan(rig: Rig, x: f32, y: f32, z: f32, gains: Floats): f32 {
  const mesh = rig.mesh;
  mesh.locate(x, y, z);
  const weights = mesh.weights;
  const a = mesh.corners.integer(0);
  const b = mesh.corners.integer(1);
  const c = mesh.corners.integer(2);
  const feeds = rig.feeds;
  // Through the padding, which `dot` reads.
  for (let i = 0; i < feeds.stride; i += LANES) {
    const two = splat(weights[0]) * feeds.row(a).vec(i) + splat(weights[1]) * feeds.row(b).vec(i);
    gains.put(i, two + splat(weights[2]) * feeds.row(c).vec(i));
  }
  setScaled(gains, gains, 1 / Mathf.sqrt(dot(gains, gains, rig.count) + 1e-20), rig.count);
  if (!rig.handsOver) return 1;
  return weights[0] * rig.shares[a] + weights[1] * rig.shares[b] + weights[2] * rig.shares[c];
}
