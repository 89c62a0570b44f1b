import { HAPTIC } from '../../dsp-ts/speakers/parameters';
import type { Settings } from '../../host/settings';
import { valueFromText } from '../../presets/values';
import { counted } from '../messages';

/** The order of a full set of this many channels, if there is one. */
export function orderOf(channels: number): number | undefined {
  const order = Math.sqrt(channels) - 1;
  return Number.isInteger(order) && order >= 1 && order <= 7 ? order : undefined;
}

/** Refuses a file whose channels the settings do not account for. Gives a notice where some go unheard. */
export function checkChannels(name: string, channels: number, settings: Settings): string[] {
  const order = String(settings.order ?? 'auto');
  const sources = Number(settings.sources ?? 0);
  const has = `${name} has ${counted(channels, 'channel')}`;
  const haptic = valueFromText(HAPTIC, String(settings.haptic ?? 'off'));
  const bedChannels = channels - sources - haptic;
  const following = [sources > 0 && counted(sources, 'source'), haptic && 'a haptic channel']
    .filter(Boolean)
    .join(' and ');

  if (order === 'auto') {
    if (orderOf(bedChannels) || bedChannels === 0) return [];
    if (following) throw new Error(`${has}, which is not an ambisonic order and ${following}.`);
    const remedy =
      channels < 4 ? `--sources ${channels} places them as sources` : 'say what they are with --order or --sources';
    throw new Error(`${has}, which is no ambisonic order (4, 9, 16, 25, 36, 49 or 64); ${remedy}.`);
  }
  const needed = sources + haptic + (order === 'none' ? 0 : (Number(order) + 1) ** 2);
  if (needed === 0) throw new Error('With --order none there is nothing to render unless --sources is set.');
  const wanted = `order ${order}${following && ` with ${following}`}`;
  if (needed > channels) throw new Error(`${has}, but ${wanted} needs ${needed}.`);
  return needed < channels ? [`${has}, of which ${wanted} uses the first ${needed}.`] : [];
}
