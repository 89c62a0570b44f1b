import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { at, command, cymba, folder, refuses, saveAudio, saveText, wave } from './support';

saveAudio('in.wav', wave([1, 0, 0, 1]));
mkdirSync(at('kept'));
test.before.each(() => saveText('kept/in.wav', 'precious'));

function isUntouched() {
  assert.equal(readdirSync(at('kept')), ['in.wav']);
  assert.is(readFileSync(at('kept/in.wav'), 'utf8'), 'precious');
}

test('a wrong flag or file gets one sentence, and leaves the output as it was', () => {
  saveAudio('five.wav', wave([1, 0, 0, 1, 0]));
  saveAudio('whole.flac', wave([1, 0, 0, 1], 48000));
  saveText('cut.flac', readFileSync(at('whole.flac')).subarray(0, -5000));
  const FAULTS = {
    'in.wav kept/in.wav --head-yew 3': /"--head-yew"; the nearest is "--head-yaw"/,
    'in.wav kept/in.wav --decoder best': /decoder cannot be "best": it takes scene, /,
    'in.wav kept/in.wav --yaw': /--yaw/,
    'in.wav kept/in.wav --order 3': /in.wav has 4 channels, but order 3 needs 16/,
    'in.wav kept/in.wav --hrtf in.wav': /in.wav is a WAV file/,
    'in.wav kept/in.wav --hrtf-splines': /needs a file in --hrtf/,
    'five.wav kept/in.wav': /five.wav has 5 channels, which is no ambisonic order/,
    'cut.flac kept/in.wav': /cut.flac is cut short/,
    'lost.wav kept/in.wav': /Cannot read lost.wav: there is no such file/,
    'in.wav kept/out.mp3': /must end in .wav/,
    'in.wav kept/none/out.wav': /Cannot write kept\/none\/out.wav/,
    'in.wav five.wav kept/in.wav': /must be a folder/,
  };
  for (const [words, sentence] of Object.entries(FAULTS)) refuses(`render ${words}`, sentence);
  isUntouched();
});

test('an input is never replaced by its own render, under any name', () => {
  const before = readFileSync(at('in.wav'));
  symlinkSync('in.wav', at('soft.wav'));
  linkSync(at('in.wav'), at('hard.wav'));
  for (const output of ['./in.wav', 'soft.wav', 'hard.wav', '.'])
    refuses(`render in.wav ${output}`, /is also an input/);
  refuses('render in.wav kept --room kept/in.wav', /is also an input/);
  assert.ok(readFileSync(at('in.wav')).equals(before));
});

test('when the disk takes no more, nothing half-written stays', () => {
  const limited = ['-c', 'ulimit -f 16; exec "$@"', 'sh', process.execPath, command, 'render', 'in.wav', 'kept/in.wav'];
  const { status, stderr } = spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' });
  assert.is(status, 1);
  assert.match(stderr, /^Cannot write kept\/in.wav: the file would be larger than the system allows.\n$/);
  isUntouched();
});

test('a result that cannot be printed gets a sentence too', () => {
  const limited = ['-c', 'ulimit -f 0; exec "$@" > facts.txt', 'sh', process.execPath, command, 'info', 'in.wav'];
  const { status, stderr } = spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' });
  assert.equal(
    [status, stderr],
    [1, 'Cannot write the standard output: the file would be larger than the system allows.\n'],
  );
});

for (const [what, output] of [
  ['one file', 'kept/in.wav'],
  ['a folder', 'kept'],
]) {
  test(`Ctrl-C while rendering to ${what} leaves nothing half-written`, async () => {
    const words = ['render', 'in.wav', output, '--tail', '3600', '--output', 'ambisonic'];
    const child = spawn(process.execPath, [command, ...words], { cwd: folder });
    const ended = once(child, 'exit');
    const isWriting = () => readdirSync(at('kept')).some((name) => statSync(at(`kept/${name}`)).size > 1000);
    while (!isWriting() && child.exitCode === null) await setTimeout(10);
    child.kill('SIGINT');
    assert.equal(await ended, [null, 'SIGINT']);
    isUntouched();
  });
}

test('an output that is a link or a pipe is written through, not replaced', async () => {
  symlinkSync('kept/in.wav', at('link.wav'));
  assert.is(cymba('render in.wav link.wav --output ambisonic').status, 0);
  assert.ok(lstatSync(at('link.wav')).isSymbolicLink());

  const piped = [
    '-c',
    '"$@" | cat',
    'sh',
    process.execPath,
    command,
    'render',
    'in.wav',
    '/dev/stdout',
    '--output',
    'ambisonic',
  ];
  assert.ok(spawnSync('sh', piped, { cwd: folder }).stdout.equals(readFileSync(at('kept/in.wav'))));
});

test.run();
