import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { siteServer } from '../../src/cli/serve.ts';
import { folderWith } from '../support/shell.ts';

/** Serves a site that is itself reached through a link, as a package manager may install it. */
async function site() {
  const root = folderWith({ secret: 'secret', 'site-2/secret': 'secret', 'site/index.html': 'page' });
  const links = { 'site/file': '../secret', 'site/up': '..', installed: 'site' };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(root, link));
  const server = siteServer(join(root, 'installed'), new Map([['/served.fab.json', 'graph']]));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address();
  const ask = async (path, options = {}) => {
    const [response] = await once(
      request({ host: '127.0.0.1', port, path, agent: false, ...options }).end(),
      'response',
    );
    return `${response.statusCode} ${await text(response)}`;
  };
  return { root, ask };
}

test('no address leads out of the site', async () => {
  const { root, ask } = await site();
  expect([await ask('/'), await ask('/served.fab.json?x')]).toEqual(['200 page', '200 graph']);
  for (const path of [
    ...['/../secret', '/a/../../secret', '/../site-2/secret', '/..\\secret', `/${root}/secret`],
    ...['/..%2fsecret', '/%2e%2e/secret', '/%2e%2e%5csecret', '/%252e%252e/secret', '/%c0%ae%c0%ae/secret'],
    ...['/file', '/up/secret', '/index.html%00', '/%', '/__proto__'],
  ])
    expect(await ask(path), path).toBe('404 Not found');
});

test('another host name, and any request to write, is refused', async () => {
  const { ask } = await site();
  for (const host of [
    'other.example',
    'localhost.other.example',
    '127.0.0.1.other.example:80',
    'a@localhost',
  ])
    expect(await ask('/served.fab.json', { headers: { host } }), host).toBe('403 Forbidden');
  expect(await ask('/', { headers: { host: 'localhost:4747' } })).toBe('200 page');
  expect(await ask('/', { method: 'PUT' })).toBe('405 Method not allowed');
});
