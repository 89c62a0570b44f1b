import type { Measurements } from '../hrir-set';
import { readDaff } from './daff';
import { checkSize, identify, wrongKind } from './identify';
import { readSofa } from './sofa';

export async function readMeasurements(bytes: Uint8Array): Promise<Measurements> {
  checkSize(bytes.length);
  const identity = identify(bytes);
  if (identity.kind === 'sofa') return readSofa(bytes);
  if (identity.kind === 'daff') return readDaff(bytes);
  throw wrongKind(identity, 'a SOFA or OpenDAFF file');
}
