// A screen of its own (Xvfb), a mouse and keyboard (xdotool), and a host that can show the editor.

import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildPlugin } from '../../../scripts/plugin/build';
import { linuxTarget } from '../../../scripts/plugin/target';
import { buildHost, type Host, withHost } from '../host';

const PATIENCE_MS = 90_000;

export async function startScreen() {
  const flags = ['-displayfd', '1', '-screen', '0', '2400x1400x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', flags, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [number] = await once(server.stdout, 'data');
  return { name: `:${String(number).trim()}`, stop: () => server.kill() };
}

export class Desktop {
  constructor(
    readonly host: Host,
    readonly display: string,
    private readonly mark: string,
  ) {}

  /** Keeps the host's main thread running until `check` gives something. */
  async until(what: string, check: (events: string[]) => unknown) {
    for (const start = Date.now(); Date.now() - start < PATIENCE_MS;) {
      const result = await check(await this.host.send('turn', 6));
      if (result) return result;
    }
    throw new Error(`Waited in vain until ${what}.\n${this.host.log}`);
  }

  /** Takes xdotool's commands. The pauses let the page see each step by itself. */
  async act(...steps: string[]) {
    for (const step of steps) {
      await this.xdotool(step);
      await this.host.send('turn', 4);
    }
  }

  /** Gives a path to GTK's file chooser, once it has opened. There is no window manager to give it the focus. */
  async chooseFile(title: string, path: string) {
    const found = () => this.xdotool(`search --onlyvisible --name ${title}`).catch(() => undefined);
    const { stdout } = await this.until('the file chooser opens', found);
    await this.act(`windowfocus --sync ${stdout.trim()}`, 'key ctrl+l', 'key ctrl+a', `type ${path}`);
    // The chooser looks at the path before it will take it.
    await this.host.send('turn', 45);
    await this.act('key Return');
    await this.until('it closes', async () => !(await found()));
  }

  private xdotool(step: string) {
    return promisify(execFile)('xdotool', step.split(' '), { env: { ...process.env, DISPLAY: this.display } });
  }

  drag([x, y]: number[], [toX, toY]: number[]) {
    const halfway = `mousemove ${(x + toX) >> 1} ${(y + toY) >> 1}`;
    return this.act(`mousemove ${x} ${y}`, 'mousedown 1', halfway, `mousemove ${toX} ${toY}`, 'mouseup 1');
  }

  async look() {
    const { width, height } = await this.host.send('look', 'pixels');
    const pixels = new Uint32Array(new Uint8Array(this.host.read('pixels')).buffer);
    return { width, height, pixels, colours: new Set(pixels).size };
  }

  /** Waits for a picture that is painted and holds still, and that differs from `before`. */
  async picture(before?: { pixels: Uint32Array }) {
    const isSame = (a, b) => a && Buffer.from(a.pixels.buffer).equals(Buffer.from(b.pixels.buffer));
    let last;
    let stillLooks = 0;
    return this.until('the editor has painted', async () => {
      const now = await this.look();
      stillLooks = isSame(last, now) ? stillLooks + 1 : 0;
      last = now;
      return now.colours > 200 && stillLooks >= 3 && !isSame(before, now) && now;
    });
  }

  async value(id: number) {
    return (await this.host.send('parameters')).find((row) => row.id === id).value;
  }

  /** All that the host has started for its editors, however far down: they inherit its mark. */
  processes() {
    return readdirSync('/proc').flatMap((id) => {
      try {
        const isOurs = readFileSync(`/proc/${id}/environ`, 'utf8').includes(this.mark);
        const name = readFileSync(`/proc/${id}/comm`, 'utf8').trim();
        return isOurs && /^\d+$/.test(id) && /cymba-|WebKit/.test(name) ? [{ id: Number(id), name }] : [];
      } catch {
        return [];
      }
    });
  }
}

export async function withDesktop(use: (desktop: Desktop, host: Host) => Promise<void>, env = {}) {
  const [host, bundle] = await Promise.all([
    buildHost('desktop', ['-lX11'], 'test/plugin-shell/desktop'),
    buildPlugin(),
  ]);
  const screen = await startScreen();
  const mark = randomUUID();
  const programs = { host, library: join(bundle, linuxTarget().library) };
  // There is no session bus here, and GTK should not look for one.
  const quiet = { NO_AT_BRIDGE: '1', DBUS_SESSION_BUS_ADDRESS: 'disabled:', GSETTINGS_BACKEND: 'memory' };
  await withHost((each) => use(new Desktop(each, screen.name, mark), each).finally(() => each.send('stop-playing')), {
    programs,
    env: { DISPLAY: screen.name, TEST_MARK: mark, ...quiet, ...env },
  }).finally(screen.stop);
}
