import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { serve } from '../../cli/play/server';
import { bundleCommand } from '../../scripts/command/bundle';
import { buildPlayer } from '../../scripts/ui/build';
import { scratchFolder, soxWrite, steppedNoise } from '../support/files';

const folder = scratchFolder();
const [recording, neighbour] = [join(folder, 'take #1 é.wav'), join(folder, 'private.txt')];
soxWrite(recording, steppedNoise(4, 4800));
writeFileSync(neighbour, 'Not for the player.');

await buildPlayer();
const command = await bundleCommand();
const player = spawn(process.execPath, [command, 'play', recording, '--no-open'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
const port = /http:\/\/127\.0\.0\.1:(\d+)\/ /.exec(await once(player.stdout, 'data'))[1];
test.after(() => player.kill());

async function ask(path, options = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

const recordingPath = async () => `/${JSON.parse((await ask('/session.json')).body).file}`;

test('it listens on loopback alone', async () => {
  const { server } = await serve(new Map(), 0);
  assert.is(server.address().address, '127.0.0.1');
  server.close();
});

test('it serves the page under its security policy, and the recording whole or in ranges', async () => {
  const page = await ask('/?anything');
  assert.match(page.body.toString(), 'player.js');
  assert.match(
    page.headers['content-security-policy'],
    /^default-src 'none'; script-src 'self'.*frame-ancestors 'none'$/,
  );

  const [path, bytes] = [await recordingPath(), readFileSync(recording)];
  assert.ok((await ask(path)).body.equals(bytes));
  const part = await ask(path, { headers: { Range: 'bytes=100-999999' } });
  assert.equal([part.status, part.headers['content-range']], [206, `bytes 100-${bytes.length - 1}/${bytes.length}`]);
  assert.ok(part.body.equals(bytes.subarray(100)));
  assert.is((await ask(path, { headers: { Range: `bytes=${bytes.length}-` } })).status, 416);
});

test('it serves no other file', async () => {
  const paths = [
    '/recording/private.txt',
    '/recording/',
    '/../engine.wasm',
    '/..%2f..%2fpackage.json',
    '/%',
    '/%00',
    encodeURI(neighbour),
  ];
  for (const path of paths) assert.is((await ask(path)).status, 404, path);
  assert.is((await ask('/', { method: 'POST' })).status, 405);
});

test('it answers only to its own names', async () => {
  const statusFor = async (Host) => (await ask('/session.json', { headers: { Host } })).status;
  assert.is(await statusFor(`localhost:${port}`), 200);
  for (const host of [`other.test:${port}`, 'localhost.test', '127.0.0.1.test'])
    assert.is(await statusFor(host), 403, host);
});

test('a port in use, a wrong port and a file that is no audio each end in one sentence', () => {
  const cases = [
    [['--port', port], `port ${port}: it is in use`],
    [['--port', '70000'], 'from 0 to 65535'],
    [[neighbour], 'private.txt is not a WAV'],
  ];
  for (const [words, cause] of cases) {
    const { status, stderr } = spawnSync(process.execPath, [command, 'play', '--no-open', ...words], {
      encoding: 'utf8',
      timeout: 60_000,
    });
    assert.is(status, 1);
    assert.match(stderr, /^[^\n]+\.\n$/);
    assert.match(stderr, cause);
  }
});

test('a recording that goes away does not stop the server', async () => {
  rmSync(recording);
  assert.is((await ask(await recordingPath())).status, 404);
  assert.is((await ask('/')).status, 200);
});

test.run();
