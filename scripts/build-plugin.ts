import { buildPlugin } from './plugin/build';

try {
  console.log(await buildPlugin());
} catch (failure) {
  console.error((failure as Error).message);
  process.exitCode = 1;
}
