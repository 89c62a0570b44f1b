// The editor in the plugin's window, worked by a real mouse and keyboard.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { YAW } from '../../dsp-ts/field/parameters';
import { GAIN } from '../../dsp-ts/output/parameters';
import { importHrtf } from '../../hrtf';
import { WINDOW_SIZES } from '../../ui/bridge/protocol';
import { play, startEngine } from '../support/engine';
import { diffuseField, energy, nullDepthDb } from '../support/signals';
import { writeToyHead } from '../ui/sofa';
import { withDesktop } from './desktop/desktop';
import { stateOf } from './state-bytes';
import { NO_OFFENCES } from './support';

// Places in the window at its initial size.
const MAP = [500, 250];
const MAP_FURTHER_LEFT = [400, 250];
const GAIN_NUMBER = '1037 615';
const HRTF_PANEL = '752 533';
const LOAD_HRTF = '830 210';
const SAVE_PRESET = '666 21';
const CORNER = [1068, 648];

const { initial } = WINDOW_SIZES;
const click = (place) => `mousemove ${place} click 1`;
const isKey = (event) => event.startsWith('key');

async function open(desktop, { left = 0, scale = 1 } = {}) {
  await desktop.host.send('open', left, scale);
  return desktop.picture();
}

async function close(desktop, callsRemoved = true) {
  assert.is(await desktop.host.send('close', callsRemoved), 0, 'handlers are still registered with the host');
}

test('the editor paints; automation moves it without an echo, and a drag reaches the host as a gesture', () =>
  withDesktop(async (desktop, host) => {
    // Before any rate is set.
    const first = await open(desktop);
    assert.equal([first.width, first.height], [initial.width, initial.height]);
    await host.send('show', YAW.id, 0.25);
    await desktop.picture(first);
    assert.equal(await host.send('turn', 1), []);

    await desktop.drag(MAP, MAP_FURTHER_LEFT);
    const events = await desktop.until('the gesture ends', (all) => all.includes(`end ${YAW.id}`) && all);
    assert.match(events.filter((event) => event.endsWith(` ${YAW.id}`)).join(), /^begin \d+(,change \d+)+,end \d+$/);
    const yaw = await desktop.value(YAW.id);
    assert.ok(yaw > -70 && yaw < 0, `from -90 to ${yaw}`);

    const still = await desktop.picture();
    await host.start(4);
    await host.send('start-playing');
    await desktop.until('the sound shows', async () => (await desktop.look()).colours > still.colours + 200);
    await close(desktop);
  }));

test('typed and pasted numbers stay in the editor, and the space bar goes to the host', () =>
  withDesktop(async (desktop, host) => {
    await open(desktop);
    await desktop.act(click(GAIN_NUMBER), 'key ctrl+a', 'type -- -6.5', 'key ctrl+a ctrl+c Return');
    await desktop.until('the gain is set', async () => (await desktop.value(GAIN.id)) === -6.5);
    await host.send('show', GAIN.id, 1);
    await desktop.act(click(GAIN_NUMBER), 'key ctrl+a', 'key ctrl+v', 'key Return');
    await desktop.until('the gain is pasted', async () => (await desktop.value(GAIN.id)) === -6.5);

    await desktop.drag(MAP, MAP_FURTHER_LEFT);
    await desktop.act('key space', 'key F5');
    const events = await desktop.until('the keys arrive', (all) => all.includes('key F5') && all);
    assert.equal(events.filter(isKey), ['key space', 'key F5']);
    await close(desktop);
  }));

test('a SOFA file from the file chooser plays and is saved with the project, and a preset is saved as a file', () =>
  withDesktop(async (desktop, host) => {
    const folder = mkdtempSync(join(tmpdir(), 'cymba-window-'));
    const [sofa, preset] = [join(folder, 'toy.sofa'), join(folder, 'mine.json')];
    const { pack } = await importHrtf(await writeToyHead(sofa, 'Toys'), 'toy.sofa');
    await host.restore(stateOf({ decoder: 'linear' }));
    const first = await open(desktop);
    await desktop.act(click(HRTF_PANEL));
    await desktop.picture(first);
    await desktop.act(click(LOAD_HRTF));
    await desktop.chooseFile('Select', sofa);
    await desktop.until('the head is in the state', async () => (await host.save()).includes('toy.sofa'));
    await host.start(4, { outputs: 2 });
    const input = diffuseField(1, 4096);
    const expected = play(startEngine(4, { decoder: 'linear' }, { packs: [pack] }), input);
    // The import runs on another JavaScript engine, whose sines may differ in the last bit.
    assert.ok(nullDepthDb(await host.play(input), expected) < -80);

    const before = await desktop.picture();
    await desktop.act(click(SAVE_PRESET));
    await desktop.picture(before);
    await desktop.act('key Return');
    await desktop.chooseFile('Save', preset);
    await desktop.until('the preset is written', () => existsSync(preset));
    assert.is(JSON.parse(readFileSync(preset, 'utf8')).parameters.decoder, 'linear');
    await close(desktop);
    rmSync(folder, { recursive: true });
  }));

test('the corner resizes the window, which keeps its size at 100, 150 and 200 % and fills it', () =>
  withDesktop(async (desktop, host) => {
    await open(desktop);
    await desktop.drag(CORNER, [CORNER[0] + 100, CORNER[1] - 60]);
    await desktop.until('it has followed', async () => (await desktop.look()).width === initial.width + 100);
    const state = await host.save();
    await close(desktop);

    await host.send('use', 'restored');
    await host.restore(state);
    for (const scale of [1, 1.5, 2]) {
      for (let reopening = 1; reopening < 5; reopening++) {
        await host.send('open', 0, scale);
        await close(desktop);
      }
      const { width, height, pixels } = await open(desktop, { scale });
      assert.equal([width, height], [scale * (initial.width + 100), scale * (initial.height - 60)]);
      // The grip is the last thing on the page: it is in the corner if nothing is cut off and nothing is left over.
      const rows = Array.from({ length: 24 * scale }, (_, row) => (height - row) * width);
      const corner = new Set(rows.flatMap((end) => [...pixels.subarray(end - 24 * scale, end)]));
      assert.ok(corner.size > 2 && !corner.has(0), `no grip at ${scale}`);
      await close(desktop);
    }
  }));

test('a window that the host has hidden comes back up to date', () =>
  withDesktop(async (desktop, host) => {
    const first = await open(desktop);
    await host.send('map', false);
    await host.send('turn', 15);
    await host.send('show', YAW.id, 0.25);
    await host.send('map', true);
    await desktop.picture(first);
    await close(desktop);
  }));

test('two editors in one host each control their own instance', () =>
  withDesktop(async (desktop, host) => {
    await open(desktop);
    await host.send('use', 'second');
    await open(desktop, { left: 1200 });
    await desktop.drag([1200 + MAP[0], MAP[1]], [1200 + MAP_FURTHER_LEFT[0], MAP[1]]);
    await desktop.until('the second turns', async () => (await desktop.value(YAW.id)) > 20);
    await host.send('close', true);
    await host.send('use', 'first');
    assert.equal([await desktop.value(YAW.id), await host.send('turn', 1)], [0, []]);
    await close(desktop);
  }));

test('a page that dies in a drag ends its gesture and comes back, and so does the whole window when reopened', () =>
  withDesktop(async (desktop, host) => {
    const kill = (wanted) => process.kill(desktop.processes().find(({ name }) => name === wanted).id, 'SIGKILL');
    await host.start(4);
    await open(desktop);
    await desktop.act(`mousemove ${MAP.join(' ')}`, 'mousedown 1', `mousemove ${MAP_FURTHER_LEFT.join(' ')}`);
    await desktop.until('the gesture begins', (events) => events.includes(`begin ${YAW.id}`));
    kill('cymba-page');
    await desktop.until('the gesture ends', (events) => events.includes(`end ${YAW.id}`));
    await desktop.act('mouseup 1');
    await desktop.picture();
    assert.match(host.log, 'The editor stopped and was started again');

    kill('cymba-window');
    await desktop.until('the plugin notices', () => host.log.includes("The editor's window stopped"));
    assert.ok(energy(await host.play(diffuseField(1, 4096))) > 0);
    await close(desktop);
    await open(desktop);
    await close(desktop);
  }));

test('50 rounds of opening and closing, with audio running, leave no dropout and no process', () =>
  withDesktop(async (desktop, host) => {
    await host.start(4);
    await host.send('start-playing');
    for (let round = 0; round < 50; round++) {
      await host.send('open', 0, 1);
      // Mostly before the page has loaded, and at different moments.
      if (round % 25 === 0) await desktop.until('it paints', async () => (await desktop.look()).colours > 200);
      else await host.send('turn', round % 7);
      await close(desktop, round % 2 === 0);
    }
    const { blocks, silentBlocks } = await host.send('stop-playing');
    assert.ok(blocks > 50);
    assert.is(silentBlocks, 0);
    assert.equal((await host.send('describe')).offences, NO_OFFENCES);
    await desktop.until('all its processes have ended', () => desktop.processes().length === 0);
  }));

test('without WebKitGTK the sound works, and the window and the log name the package', () =>
  withDesktop(
    async (desktop, host) => {
      await host.start(4);
      await host.send('open', 0, 1);
      await desktop.until('it is named', () => host.log.includes('install libwebkit2gtk-4.1-0'));
      await desktop.until('there is writing in the window', async () => (await desktop.look()).colours === 2);
      assert.ok(energy(await host.play(diffuseField(1, 4096))) > 0);
      await close(desktop);
    },
    { CYMBA_WEBKIT: 'libwebkit-that-is-not-there.so' },
  ));

test.run();
