// A script stands in for the window's process, and says to the shell what no editor would.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PARAMETERS } from '../../dsp-ts/parameters/table';
import { buildPlugin } from '../../scripts/plugin/build';
import { linuxTarget } from '../../scripts/plugin/target';
import { ToShell } from '../../ui/bridge/protocol';
import { damagedCopies, scratchFolder } from '../support/files';
import { diffuseField, seeded } from '../support/signals';
import { Desktop, startScreen } from './desktop/desktop';
import { buildHost, withHost } from './host';

const LAST_WORDS = 'That was all.';
/** These would open a port. */
const OPENS_PORT = /^SPVFUI 0*807\b|^SAMFUI 0*102\b/m;
const NUMBERS = [0, 1, -1, 4, 5e14, 1e15, 2e15, 2 ** 31, 2 ** 32, '9223372036854775807', '9'.repeat(30), 'NaN', ''];
const head = readFileSync('test/hrtf/fixtures/head-v1.pack');

const line = (name, first, second, bytes = '') =>
  `${name} ${first} ${second} ${Buffer.from(bytes).toString('base64')}\n`;

function nonsense() {
  const random = seeded(1);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const tags = [...Object.values(ToShell).filter(Number.isInteger), 100, 101, 103, 0, -1, 999];
  const data = ['', 'HRTF', 'LAYT', 'edit', '\x01\0\0\0\x07\0\0\0\xff', '\xff'.repeat(8), "');alert(1);('", head];
  const lines = Array.from({ length: 2000 }, () => {
    const whole =
      random() < 0.5
        ? line('SAMFUI', pick(tags), pick(NUMBERS), pick(data))
        : line(pick(['BPCFUI', 'SPVFUI', 'EPCFUI', 'SKPFUI', '']), pick(PARAMETERS).id, pick(NUMBERS));
    const place = Math.floor(random() * 30);
    return random() < 0.7
      ? whole
      : whole.slice(0, place) + pick([' ', '\n', '\0', '-', '9', 'é']) + whole.slice(place + 1);
  });
  const uploads = [...damagedCopies(head, 10, 300)].map(
    (pack) => line('SAMFUI', ToShell.Piece, 0, pack) + line('SAMFUI', ToShell.LoadPack, pack.length),
  );
  return [...uploads, ...lines].filter((each) => !OPENS_PORT.test(each)).join('');
}

test('nonsense from the page leaves every value in range, every gesture ended, and a state that loads', async () => {
  const folder = scratchFolder();
  const library = join(folder, 'Cymba.so');
  copyFileSync(join(await buildPlugin(), linuxTarget().library), library);
  writeFileSync(join(folder, 'lines'), `${nonsense()}\n${line('NOTICE', 0, 0, LAST_WORDS)}`);
  // Its standard input is the socket, both ways.
  const script = '#!/bin/sh\ncat "$(dirname "$0")/lines" >&0\nexec cat >/dev/null\n';
  writeFileSync(join(folder, 'cymba-window'), script, { mode: 0o755 });

  const programs = { library, host: await buildHost('desktop', ['-lX11'], 'test/plugin-shell/desktop') };
  const screen = await startScreen();
  const trial = async (host) => {
    await host.send('open', 0, 1);
    await new Desktop(host, screen.name, '').until('all is read', () => host.log.includes(LAST_WORDS));
    await host.send('close', true);

    const events = await host.send('turn', 1);
    const [begun, ended] = ['begin', 'end'].map((kind) => events.filter((event) => event.startsWith(kind)).length);
    assert.ok(begun > 50 && begun === ended, `${begun} gestures began, and ${ended} ended`);
    const values = new Map((await host.send('parameters')).map(({ id, value }) => [id, value]));
    for (const { id, name, min, max } of PARAMETERS) assert.ok(values.get(id) >= min && values.get(id) <= max, name);
    assert.ok(await host.restore(await host.save()), host.log);
    await host.start(16);
    assert.ok((await host.play(diffuseField(3, 2048))).every((channel) => channel.every(Number.isFinite)));
    assert.not.match(host.log, 'fault');
  };
  await withHost(trial, { programs, env: { DISPLAY: screen.name } }).finally(screen.stop);
});

test.run();
