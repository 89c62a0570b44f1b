import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export type Route = (request: IncomingMessage, response: ServerResponse) => unknown;
/** By decoded path. A request is only ever looked up here, never turned into a file's name. */
export type Routes = Map<string, Route>;

const LOOPBACK = '127.0.0.1';
const HEADERS = {
  'Content-Security-Policy': "default-src 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

function refuse(response: ServerResponse, status: number, sentence: string): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${sentence}\n`);
}

function pathOf({ url = '' }: IncomingMessage): string {
  try {
    return decodeURIComponent(url.replace(/\?.*/s, ''));
  } catch {
    return '';
  }
}

async function answer(routes: Routes, request: IncomingMessage, response: ServerResponse): Promise<void> {
  for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
  // Another site can point its own name at 127.0.0.1, but it cannot choose the name that the browser then sends.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? '')) {
    return refuse(response, 403, 'The player answers only to 127.0.0.1 and localhost.');
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return refuse(response.setHeader('Allow', 'GET, HEAD'), 405, 'The player only serves files.');
  }
  const route = routes.get(pathOf(request));
  if (!route) return refuse(response, 404, 'The player has no such file.');
  try {
    await route(request, response);
  } catch {
    refuse(response, 404, 'That file can no longer be read.');
  }
}

/** Listens on loopback alone. Port 0 takes any that is free. */
export function serve(routes: Routes, port: number): Promise<{ server: Server; address: string }> {
  const server = createServer((request, response) => void answer(routes, request, response));
  return new Promise((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      const cause = { EADDRINUSE: 'it is in use', EACCES: 'it needs an administrator' }[code ?? ''] ?? message;
      reject(new Error(`Cannot listen on port ${port}: ${cause}; choose another with --port, or leave it out.`));
    });
    server.listen(port, LOOPBACK, () => {
      resolve({ server, address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` });
    });
  });
}
