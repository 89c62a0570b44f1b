// npm run soak -- [MINUTES] [SEED]: an hour at order 7 with everything at once, in twelve legs.
import { assertNoGrowth, everythingAtOnce } from './at-once';
import { withHost } from './host';

const LEGS = 12;

const [minutes = 60, seed = 1] = process.argv.slice(2).map(Number);
const legs = await withHost((host) =>
  everythingAtOnce(host, { order: 7, legs: LEGS, seconds: (60 * minutes) / LEGS, secondsBetweenSetups: 3, seed }),
);
console.table(legs);
assertNoGrowth(legs);
console.log(`${minutes} minutes: no NaN, allocation, lock, fault or growth in memory.`);
