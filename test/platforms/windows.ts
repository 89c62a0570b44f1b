// The Windows library, under Wine.
import { execFileSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildHost, releasePrograms, withHost } from '../plugin-shell/host';

const { library } = await releasePrograms();
const programs = { library, host: await buildHost('counters', [], 'test/platforms/counters') };

test("the library needs nothing but Windows' own, and shows a host only its three entry points", () => {
  const tables = execFileSync('x86_64-w64-mingw32-objdump', ['-p', library], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  const needed = [...tables.matchAll(/DLL Name: (\S+)\.dll/gi)].map(([, name]) => name.toLowerCase());
  assert.equal(needed.sort(), ['advapi32', 'comdlg32', 'kernel32', 'msvcrt', 'ole32', 'shlwapi', 'user32', 'ws2_32']);
  const exported = /Name Pointer\] Table\n([^]*?)\n\n/.exec(tables)[1];
  assert.equal(exported.match(/\w+$/gm), ['ExitDll', 'GetPluginFactory', 'InitDll']);
});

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
