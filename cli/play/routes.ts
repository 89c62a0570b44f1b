import { readdirSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { oscRoute } from './osc-route';
import type { Route, Routes } from './server';

const POLICY = /"Content-Security-Policy" content="([^"]+)"/;
const BYTES = 'application/octet-stream';
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};

/** Serves one range where it is asked to, so that the page can seek in a recording that would not fit in memory. */
function fileRoute(path: string, type: string): Route {
  return async (request, response) => {
    const file = await open(path);
    try {
      const { size } = await file.stat();
      const range = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '');
      const [start, end] = [Number(range?.[1] ?? 0), Math.min(size - 1, Number(range?.[2] || Infinity))];
      if (start > end) return void response.writeHead(range ? 416 : 200, { 'Content-Range': `bytes */${size}` }).end();
      if (range) response.setHeader('Content-Range', `bytes ${start}-${end}/${size}`);
      response.writeHead(range ? 206 : 200, { 'Content-Type': type, 'Content-Length': end - start + 1 });
      if (request.method === 'HEAD') response.end();
      else await pipeline(file.createReadStream({ start, end, autoClose: false }), response);
    } finally {
      await file.close();
    }
  };
}

/** The files of a flat folder, with index.html at the root. */
export function folderRoutes(folder: string): Routes {
  // The page states its own policy, but a worker takes one only from a header.
  const [, policy] = POLICY.exec(readFileSync(join(folder, 'index.html'), 'utf8'))!;
  const route =
    (name: string): Route =>
    (request, response) => {
      response.setHeader('Content-Security-Policy', `${policy}; frame-ancestors 'none'`);
      return fileRoute(join(folder, name), TYPES[extname(name)] ?? BYTES)(request, response);
    };
  return new Map([
    ['/', route('index.html')],
    ...readdirSync(folder).map((name) => [`/${name}`, route(name)] as const),
  ]);
}

/** The player's folder, the one recording, the stream of OSC, and a session.json that names those two. */
export function playerRoutes(folder: string, recording?: string, oscPort?: number): Routes {
  const routes = folderRoutes(folder).set('/osc', oscRoute);
  const file = recording && `recording/${encodeURIComponent(basename(recording))}`;
  if (recording) routes.set(`/recording/${basename(recording)}`, fileRoute(recording, BYTES));
  const text = JSON.stringify({ file, osc: { route: 'osc', port: oscPort } });
  return routes.set('/session.json', (_, response) => response.setHeader('Content-Type', TYPES['.json']).end(text));
}
