// A head tracker that keeps sending, for the soak and the benchmark.

import { createSocket } from 'node:dgram';
import { osc } from './osc';
import { LOOPBACK } from './udp';

const EVERY_MS = 2;

/** Turns the head, and the scene's roll, which the plugin reports back and so shows that it listened. Gives its stop. */
export function sendTracker(port: number): () => void {
  const socket = createSocket('udp4');
  let step = 0;
  const timer = setInterval(() => {
    const turn = Math.sin(step++ / 20);
    socket.send(osc('/rotation', 40 * turn ** 3, 170 * turn, 20 * turn), port, LOOPBACK);
    socket.send(osc('/cymba/roll', 30 * turn), port, LOOPBACK);
  }, EVERY_MS);
  return () => {
    clearInterval(timer);
    socket.close();
  };
}
