import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openAudio, readAll } from '../../audio-files/open';
import { memorySource } from '../../audio-files/source';
import { encodeWav } from '../../audio-files/writing/encoder';
import { render } from '../support/engine';
import { cut, diffuseField, nullDepthDb } from '../support/signals';
import { EXAMPLES } from '../support/trackers';
import { Ardour } from './ardour/ardour';

const FRAMES = 12000;

/** A Lua plugin for Ardour that passes four channels of audio, and adds MIDI. */
const generator = (name, messages) => `
  ardour { ["type"] = "dsp", name = "${name}", license = "MIT" }
  function dsp_ioconfig() return { { midi_out = 1, audio_in = 4, audio_out = 4 } } end
  function dsp_run(ins, outs, frames)
    for c = 1, #outs do if ins[c] ~= outs[c] then ARDOUR.DSP.copy_vector(outs[c], ins[c], frames) end end
    for i, data in ipairs({ ${messages.map((message) => `{ ${[...message]} }`)} }) do
      midiout[i] = { time = 1, data = data }
    end
  end`;

test('MIDI played through Ardour, as controllers and as SysEx, turns the head to within 0.1°', async () => {
  const home = mkdtempSync(join(tmpdir(), 'cymba-ardour-'));
  try {
    const input = diffuseField(1, FRAMES);
    const path = join(home, 'field.wav');
    writeFileSync(path, encodeWav(input, 48000));
    const trackers = ['mrheadtracker', 'supperware'];
    const tracks = trackers.map((tracker, index) => ({
      ...{
        name: tracker,
        path,
        channels: 4,
        frames: FRAMES,
        startFrame: (2 * index + 1) * FRAMES,
        latencyFrames: 1024,
      },
      settings: { decoder: 'linear', order: '1', tracker, 'tracker-in-bounces': 'on' },
    }));

    const ardour = await Ardour.install(home);
    mkdirSync(join(home, 'data/scripts'));
    for (const name of trackers) {
      const { midi } = EXAMPLES.find(({ tracker }) => tracker === name);
      writeFileSync(join(home, `data/scripts/${name}.lua`), generator(name, midi));
    }
    await ardour.createProject(tracks, 48000);
    await ardour.script(new URL('ardour/midi.lua', import.meta.url), { NAMES: trackers });
    const bounced = await ardour.bounce(4 * FRAMES);
    const bounce = await readAll(await openAudio(memorySource(readFileSync(bounced), bounced)));

    const posed = (yaw) =>
      render(input, { decoder: 'linear', order: '1', 'head-yaw': yaw, 'head-pitch': 10, 'head-roll': 5 });
    const [expected, tenthOut] = [posed(30), posed(30.1)];
    for (const { name, startFrame } of tracks) {
      const depth = nullDepthDb(cut(bounce, startFrame, startFrame + FRAMES), expected);
      assert.ok(depth < nullDepthDb(tenthOut, expected), `${name} nulls at ${depth} dB`);
    }
  } finally {
    rmSync(home, { recursive: true });
  }
});

test.run();
