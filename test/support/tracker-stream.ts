// A head tracker that keeps sending, for the soak and the benchmark.

import { createSocket } from 'node:dgram';
import { LOOPBACK } from './udp';

const EVERY_MS = 2;

/** `heading` is the address and the type tags, padded as OSC has them. */
function packet(heading: string, ...numbers: number[]): Buffer {
  return Buffer.concat([Buffer.from(heading), Buffer.from(Float32Array.from(numbers).buffer).swap32()]);
}

/** Turns the head, and the scene's roll, which the plugin reports back and so shows that it listened. Gives its stop. */
export function sendTracker(port: number): () => void {
  const socket = createSocket('udp4');
  let step = 0;
  const timer = setInterval(() => {
    const turn = Math.sin(step++ / 20);
    socket.send(packet('/rotation\0\0\0,fff\0\0\0\0', 40 * turn ** 3, 170 * turn, 20 * turn), port, LOOPBACK);
    socket.send(packet('/cymba/roll\0,f\0\0', 30 * turn), port, LOOPBACK);
  }, EVERY_MS);
  return () => {
    clearInterval(timer);
    socket.close();
  };
}
