// Records the parameter table as released. From then on a test lets rows be added, but none be changed or removed.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './engine/compile';
import { FROZEN_PARAMETERS, parameterLines } from './parameters/frozen';

writeFileSync(join(ROOT, FROZEN_PARAMETERS), `${parameterLines().join('\n')}\n`);
