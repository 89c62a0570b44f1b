// Builds as much as its argument says, and of that only what has changed.

import { buildCommand, buildPackage } from './command/build';
import { bundleTypes } from './command/bundle';

const extent = process.argv[2];
await (extent === 'command' ? buildCommand() : buildPackage());
if (extent === 'release') await bundleTypes();
