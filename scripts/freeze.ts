// Records the parameter table as released. From then on rows may be added, but none changed or removed.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './engine/compile';
import { brokenLines, FROZEN_PARAMETERS, frozenText } from './parameters/frozen';

const broken = brokenLines();
if (broken.length === 0) writeFileSync(join(ROOT, FROZEN_PARAMETERS), frozenText());
else {
  console.error(`Nothing is frozen, because projects rely on these rows and they have changed:\n${broken.join('\n')}`);
  process.exitCode = 1;
}
