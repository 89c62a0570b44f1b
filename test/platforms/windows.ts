// What is Windows' own, under Wine.
import { execFileSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildHost, releasePrograms, withHost } from '../plugin-shell/host';
import { assertSameSamples } from '../plugin-shell/support';
import { play, startEngine } from '../support/engine';
import { diffuseField } from '../support/signals';

const { library } = await releasePrograms();
const programs = { library, host: await buildHost('window', [], 'test/platforms/window') };

test("the library needs nothing but Windows' own, and shows a host only its three entry points", () => {
  const tables = execFileSync('x86_64-w64-mingw32-objdump', ['-p', library], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  const needed = [...tables.matchAll(/DLL Name: (\S+)\.dll/gi)].map(([, name]) => name.toLowerCase());
  assert.equal(needed.sort(), ['advapi32', 'comdlg32', 'kernel32', 'msvcrt', 'ole32', 'shlwapi', 'user32', 'ws2_32']);
  const exported = /Name Pointer\] Table\n([^]*?)\n\n/.exec(tables)[1];
  assert.equal(exported.match(/\w+$/gm), ['ExitDll', 'GetPluginFactory', 'InitDll']);
});

test('without WebView2 the window says what is missing, and the sound goes on', () =>
  withHost(
    async (host) => {
      const [input, engine] = [diffuseField(1, 4096), startEngine(4)];
      await host.start(4, { outputs: 2 });
      for (const callsRemoved of [true, false]) {
        await host.send('open');
        assert.match(await host.send('turn', 150), 'WebView2 Runtime is not installed');
        assertSameSamples(await host.play(input), play(engine, input));
        await host.send('close', callsRemoved);
        assert.is(await host.send('turn', 100), null);
      }
    },
    { programs },
  ));

test("the host's counters see the plugin take memory, so their zeros in other tests mean something", () =>
  withHost(
    async (host) => {
      await host.setUp(4);
      await host.send('activate-watched');
      const { allocations, frees, mappings } = (await host.send('describe')).offences;
      assert.ok(allocations > 0 && frees > 0 && mappings > 0);
    },
    { programs },
  ));

test.run();
