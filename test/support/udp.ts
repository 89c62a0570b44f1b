// UDP for tests: only to loopback, and only to ports that the system has just handed to the test.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

export const LOOPBACK = '127.0.0.1';

/** Holds a free port until it is released. */
export async function takePort() {
  const socket = createSocket('udp4').bind(0, LOOPBACK);
  await once(socket, 'listening');
  return { port: socket.address().port, release: () => new Promise<void>((done) => socket.close(done)) };
}

export async function freePort() {
  const { port, release } = await takePort();
  await release();
  return port;
}

export async function sendUdp(port: number, ...packets: Uint8Array[]) {
  const socket = createSocket('udp4').bind(0, LOOPBACK);
  for (const packet of packets) await new Promise((done) => socket.send(packet, port, LOOPBACK, done));
  socket.close();
}

/** The address that the port is bound to, if any, as Linux lists it. */
export function boundAddress(port: number) {
  const row = new RegExp(`^ *\\d+: (\\w{8}):${port.toString(16).toUpperCase().padStart(4, '0')} `, 'm');
  const found = row.exec(readFileSync('/proc/net/udp', 'utf8'));
  return found ? Buffer.from(found[1], 'hex').reverse().join('.') : undefined;
}

export async function until(isSo: () => unknown, what: string) {
  for (let tries = 0; !(await isSo()); tries++) {
    if (tries === 2000) throw new Error(`Waited in vain until ${what}.`);
    await sleep(10);
  }
}
