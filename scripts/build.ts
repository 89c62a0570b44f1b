import { buildCommand } from './command/build';

await buildCommand();
