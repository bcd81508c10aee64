import { readFile, realpath } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { extname, join } from 'node:path';
import { isBelow } from '../headless/disk.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};

const HEADERS = {
  // Cross-origin isolation, which lets the page share memory with its workers.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** Serves the files below `folder`, and `extras` by their paths, to this computer alone. */
export function siteServer(folder: string, extras: ReadonlyMap<string, string>): Server {
  return createServer((request, response) => {
    void answer(request, folder, extras).then(({ status, path = '', body }) => {
      // Built assets have their hash in their name, so they never go stale.
      const caching =
        status === 200 && path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache';
      const type = status === 200 ? (TYPES[extname(path)] ?? 'application/octet-stream') : 'text/plain';
      response.writeHead(status, { ...HEADERS, 'Content-Type': type, 'Cache-Control': caching }).end(body);
    });
  });
}

async function answer(
  { method, url = '/', headers }: IncomingMessage,
  folder: string,
  extras: ReadonlyMap<string, string>,
): Promise<{ status: number; path?: string; body: string | Uint8Array }> {
  // Another site could point its own name at this computer, and then read the graph that is being served.
  if (!/^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/.test(headers.host ?? ''))
    return { status: 403, body: 'Forbidden' };
  if (method !== 'GET' && method !== 'HEAD') return { status: 405, body: 'Method not allowed' };
  try {
    const path = decodeURIComponent(url.split('?')[0]).replace(/\/$/, '/index.html');
    if (extras.has(path)) return { status: 200, path, body: extras.get(path)! };
    // By its real path, so that no link leads out of the site.
    const file = await realpath(join(folder, path));
    if (isBelow(await realpath(folder), file)) return { status: 200, path, body: await readFile(file) };
  } catch {
    // A malformed address and a missing file get the same answer.
  }
  return { status: 404, body: 'Not found' };
}
