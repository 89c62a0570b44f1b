import { energyOf } from '../../hrtf/samples';
import { channelsOfOrder, harmonics } from '../maths/harmonics';
import type { Random } from '../maths/random';
import { mixInto, scale } from '../maths/signal';
import { turnedLeft } from '../maths/sphere';
import type { Wave } from '../scenes/stage';

/** Short enough to stay in the cache, and for a moving wave's gains to be straight lines. */
const BLOCK_FRAMES = 128;

/** The waves as ACN/SN3D channels. */
export function encode(waves: Wave[], order: number, rateHz: number): Float32Array[] {
  const channels = Array.from({ length: channelsOfOrder(order) }, () => new Float32Array(waves[0].signal.length));
  addStill(
    channels,
    waves.filter((wave) => !wave.degreesPerSecond),
    order,
  );
  for (const wave of waves) if (wave.degreesPerSecond) addMoving(channels, wave, wave.degreesPerSecond / rateHz, order);
  return channels;
}

/** Four waves at a pass: a diffuse field at order 7 is most of a run's arithmetic. */
function addStill(channels: Float32Array[], waves: Wave[], order: number): void {
  for (let first = 0; first < waves.length; first += 4) {
    const group = [0, 1, 2, 3].map((offset) => waves.at(first + offset));
    const [a, b, c, d] = group.map((wave) => (wave ?? waves[0]).signal);
    const gains = group.map((wave) => wave && harmonics(order, wave.direction));
    channels.forEach((channel, index) => {
      const [gainA, gainB, gainC, gainD] = gains.map((ofWave) => ofWave?.[index] ?? 0);
      for (let at = 0; at < channel.length; at++) {
        channel[at] += gainA * a[at] + gainB * b[at] + gainC * c[at] + gainD * d[at];
      }
    });
  }
}

function addMoving(
  channels: Float32Array[],
  { signal, direction }: Wave,
  degreesPerFrame: number,
  order: number,
): void {
  let from = harmonics(order, direction);
  for (let start = 0; start < signal.length; start += BLOCK_FRAMES) {
    const to = harmonics(order, turnedLeft(direction, (start + BLOCK_FRAMES) * degreesPerFrame));
    const end = Math.min(start + BLOCK_FRAMES, signal.length);
    channels.forEach((channel, index) => {
      const slope = (to[index] - from[index]) / BLOCK_FRAMES;
      for (let at = start; at < end; at++) channel[at] += (from[index] + slope * (at - start)) * signal[at];
    });
    from = to;
  }
}

const GAIN_ERROR_DB = 0.7;
const LEAK_DB = -26;
const SELF_NOISE_DB = -54;

/** What a real microphone makes of ideal channels: each is off in gain, hears a little of the others, and hisses. */
export function withMicrophoneFlaws(channels: Float32Array[], random: Random): Float32Array[] {
  const frames = channels[0].length;
  const noiseRms = 10 ** (SELF_NOISE_DB / 20) * Math.sqrt(energyOf(channels[0]) / frames);
  const leakLimit = 10 ** (LEAK_DB / 20) * Math.sqrt(3 / channels.length);
  return channels.map((own) => {
    const flawed = scale(random.noise(frames), noiseRms);
    mixInto(flawed, own, 10 ** (random.between(-GAIN_ERROR_DB, GAIN_ERROR_DB) / 20));
    for (const other of channels) mixInto(flawed, other, random.between(-leakLimit, leakLimit));
    return flawed;
  });
}
