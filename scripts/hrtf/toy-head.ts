// A head made of formulas, for the tests and the benchmark. It shares no code with the importer.

export type Direction = [azimuthDegrees: number, elevationDegrees: number];

const RADIANS = Math.PI / 180;
const HEAD_SECONDS = 0.0875 / 343;
const CENTRE_SECONDS = 0.0012;
const PULSE_SECONDS = 0.0004;
const PULSE_HZ = 16000;

export interface Pulse {
  gain: number;
  seconds: number;
}

/** A direct pulse with Woodworth's delay and a 12 dB shadow, and a pinna's echo that moves with the height. */
export function toyPulses([azimuth, elevation]: Direction, ear: number): Pulse[] {
  const towardsEar = (ear === 0 ? 1 : -1) * Math.sin(azimuth * RADIANS) * Math.cos(elevation * RADIANS);
  const seconds = CENTRE_SECONDS - HEAD_SECONDS * (towardsEar > 0 ? towardsEar : Math.asin(towardsEar));
  const gain = 2 ** towardsEar;
  const echoSeconds = 0.0002 - 0.00005 * Math.sin(elevation * RADIANS);
  return [
    { gain, seconds },
    {
      gain: gain * (0.25 + 0.1 * Math.cos(azimuth * RADIANS) * Math.cos(elevation * RADIANS)),
      seconds: seconds + echoSeconds,
    },
  ];
}

/** Band-limited to 16 kHz, so that they are the same sound at any rate. */
export function sampledPulses(pulses: Pulse[], sampleRateHz: number, taps: number): Float64Array {
  const samples = new Float64Array(taps);
  for (const { gain, seconds } of pulses) {
    const first = Math.max(0, Math.ceil((seconds - PULSE_SECONDS) * sampleRateHz));
    for (let tap = first; tap < Math.min(taps, (seconds + PULSE_SECONDS) * sampleRateHz); tap++) {
      const time = tap / sampleRateHz - seconds;
      const sinc = time === 0 ? 2 * PULSE_HZ : Math.sin(2 * Math.PI * PULSE_HZ * time) / (Math.PI * time);
      samples[tap] += (gain * sinc * Math.cos((Math.PI * time) / (2 * PULSE_SECONDS)) ** 2) / sampleRateHz;
    }
  }
  return samples;
}

/** A Fibonacci spiral. */
export function evenDirections(count: number): Direction[] {
  return Array.from({ length: count }, (_, index) => [
    (index * 180 * (3 - Math.sqrt(5))) % 360,
    Math.asin(1 - (2 * index + 1) / count) / RADIANS,
  ]);
}
