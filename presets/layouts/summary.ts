import { toAngles } from '../../hrtf/sphere/vector';
import { designModeMatching } from './design/decoders';
import { bedMesh } from './design/panning';
import { type Layout, realLoudspeakers } from './layout';

function range(values: number[], unit: string): string {
  const [low, high] = [Math.min(...values), Math.max(...values)].map((value) => Number(value.toFixed(2)));
  return low === high ? `${low}${unit}` : `${low}${unit} to ${high}${unit}`;
}

/** What a layout is, as labels and texts. One with no text does not apply. */
export function summarise(layout: Layout): [label: string, text: string | undefined][] {
  const { name, loudspeakers, subwoofer, hapticChannel, decoder } = layout;
  const real = realLoudspeakers(layout);
  const added = bedMesh(layout).added.map((direction) => toAngles(direction).map(Math.round).join('°, ') + '°');
  const imaginary = [
    loudspeakers.length > real.length && `${loudspeakers.length - real.length} given`,
    added.length > 0 && `added at ${added.join('; ')}`,
  ];
  const own =
    decoder && `its own of order ${Math.sqrt(decoder.treble[0].length) - 1}${decoder.bass ? ' in two bands' : ''}`;
  const matched = `mode matching up to order ${designModeMatching(layout).orders.length}`;
  return [
    ['layout', name],
    [
      'speakers',
      `${real.length}, on channels ${range(
        real.map(({ channel }) => channel),
        '',
      )}`,
    ],
    [
      'elevation',
      range(
        real.map(({ elevation }) => elevation),
        '°',
      ),
    ],
    [
      'distance',
      range(
        real.map(({ metres }) => metres),
        ' m',
      ),
    ],
    ['imaginary', imaginary.filter(Boolean).join(', and ') || undefined],
    [
      'subwoofer',
      subwoofer &&
        `channel ${subwoofer.channel}, ${subwoofer.crossoverHz ? `below ${subwoofer.crossoverHz} Hz` : 'sends only'}`,
    ],
    ['haptic', hapticChannel ? `channel ${hapticChannel}` : undefined],
    ['decoders', [own, 'AllRAD', matched].filter(Boolean).join('; ')],
  ];
}
