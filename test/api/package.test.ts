import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildCommand } from '../../scripts/command/build';

await buildCommand();

test('every part of the bundle loads in plain Node, where tsx cannot help', () => {
  const parts = readdirSync('dist').filter((name) => name.endsWith('.js') && !/^(cymba|render-worker)\.js$/.test(name));
  const script = parts.map((name) => `await import('./dist/${name}');`).join('');
  assert.ok(parts.length > 5);
  execFileSync(process.execPath, ['--input-type=module', '-e', script]);
});

test.run();
