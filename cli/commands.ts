import type { Command } from 'commander';
import { register as assess } from './assess/command';
import { register as info } from './info/command';
import { register as install } from './install';
import { register as play } from './play/command';
import { register as render } from './render/command';

/** Each adds one command. Every run loads them all, so they `import()` anything heavy only when they act. */
export const COMMANDS: ((program: Command) => void)[] = [render, play, assess, info, install];
