import { readLayout } from '../../presets/layouts';
import { summarise } from '../../presets/layouts/summary';
import type { ByteSource } from '../../audio-files/source';
import type { Fact } from './command';

export async function layoutFacts(source: ByteSource): Promise<Fact[]> {
  const { layout, notices } = readLayout(await source.read(0, source.size), source.name);
  return [...summarise(layout), ...notices.map((notice): Fact => ['notice', notice])];
}
