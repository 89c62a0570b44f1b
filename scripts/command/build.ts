import { compileEngine } from '../engine/compile';
import { buildPlayer } from '../ui/build';
import { bundleCommand } from './bundle';

/** The engine and the command, as far as they have changed. Gives the path of the command. */
export async function buildCommand(): Promise<string> {
  const [, command] = await Promise.all([compileEngine(), bundleCommand()]);
  return command;
}

/** The same with the player: all that the command can need, and no C++. */
export async function buildPackage(): Promise<string> {
  const command = await buildCommand();
  await buildPlayer();
  return command;
}
