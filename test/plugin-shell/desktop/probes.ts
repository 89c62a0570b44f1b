// The tests' end of guests/probe.cpp.

import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { scratchFolder } from '../../support/files';

/** `all` finds elements through every shadow root. */
const PRELUDE = `const all = (selector, root = document) => [...root.querySelectorAll('*')].flatMap((each) =>
  [...(each.matches(selector) ? [each] : []), ...(each.shadowRoot ? all(selector, each.shadowRoot) : [])]);`;

const folder = scratchFolder();
let count = 0;

export class Probes {
  readonly path = join(folder, `probe${count++}`);
  /** By the host's window. */
  private readonly pages = new Map<number, { socket: Socket; lines: AsyncIterator<string> }>();
  private readonly server = createServer(async (socket) => {
    const reader = createInterface(socket).on('error', () => {});
    socket.on('error', () => {}).on('close', () => reader.close());
    const lines = reader[Symbol.asyncIterator]();
    this.pages.set(Number((await lines.next()).value), { socket, lines });
  }).listen(this.path);

  /** The value of an expression in that window's page. Undefined while there is no page, or if it throws. */
  async ask(window: number, expression: string) {
    const page = this.pages.get(window);
    page?.socket.write(`{ ${PRELUDE} JSON.stringify({ value: ${expression} }) }`.replaceAll('\n', ' ') + '\n');
    return JSON.parse((await page?.lines.next().catch(() => undefined))?.value ?? '{}').value;
  }

  /** The next window may get the same number. */
  forget(window: number) {
    this.pages.delete(window);
  }

  close() {
    this.server.close();
  }
}
