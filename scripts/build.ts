// The engine and the command, as far as they have changed.

import { bundleCommand } from './command/bundle';
import { compileEngine } from './engine/compile';

await Promise.all([compileEngine(), bundleCommand()]);
