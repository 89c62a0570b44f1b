// npm run soak -- [MINUTES] [SEED]: an hour at order 7 under random automation, with changes of head and setup, and saves.
import * as assert from 'uvu/assert';
import { withHost } from './host';
import { everythingAtOnce } from './trials';

const [minutes = 60, seed = 1] = process.argv.slice(2).map(Number);
const megabytes = await withHost((host) =>
  everythingAtOnce(host, { order: 7, seconds: 60 * minutes, secondsBetweenSetups: 3, seed }),
);

// Memory goes up and down with the setup, and with the number of engines alive. A leak lifts the floor.
const third = Math.floor(megabytes.length / 3);
const [early, late] = [megabytes.slice(third, 2 * third), megabytes.slice(-third)].map((part) => Math.min(...part));
console.log(`${minutes} minutes and ${megabytes.length} changes of setup: no NaN, allocation, lock or fault.`);
console.log(`The least memory was ${early.toFixed(1)} MB in the second third, and ${late.toFixed(1)} MB in the last.`);
assert.ok(late < early + 10, 'Memory grows.');
