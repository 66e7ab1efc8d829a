import { once } from 'node:events';
import { request } from 'node:http';
import { WebSocket } from 'ws';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { serveOnLoopback } from '#main/hosts/browser/server.ts';

let server;
let address;
let wrongRoot;

beforeAll(async () => {
  server = await serveOnLoopback(() => {});
  address = new URL(server.address);
  wrongRoot = address.pathname.replace(/.\/$/, 'x/');
});
afterAll(() => server.close());

/** Sends the path as it is written, which `fetch` would tidy first. */
async function get(path, headers = {}, method = 'GET') {
  const sent = request({ host: address.hostname, port: address.port, path, headers, method }).end();
  const [response] = await once(sent, 'response');
  return response.resume();
}

async function opensSocket(root, options) {
  const socket = new WebSocket(`ws://${address.host}${root}socket`, options);
  const opened = await once(socket, 'open').then(
    () => true,
    () => false,
  );
  socket.terminate();
  return opened;
}

it('serves the page on 127.0.0.1, under a policy that allows only its own socket', async () => {
  const { statusCode, headers } = await get(address.pathname);
  expect([address.hostname, statusCode]).toEqual(['127.0.0.1', 200]);
  expect(headers['content-security-policy']).toContain(`default-src 'none'; script-src 'self';`);
  expect(headers['content-security-policy']).toContain(`connect-src ws://${address.host};`);
});

it('refuses a missing or wrong token, a wrong Host and a wrong Origin', async () => {
  const refused = await Promise.all([
    get('/'),
    get('/index.html'),
    get(wrongRoot),
    get(address.pathname, { Host: `other.invalid:${address.port}` }),
    get(address.pathname, { Origin: 'http://other.invalid' }),
    get(address.pathname, { Origin: 'null' }),
  ]);
  expect(refused.map(({ statusCode }) => statusCode)).toEqual(Array(6).fill(403));
  expect((await get(address.pathname, {}, 'POST')).statusCode).toBe(405);
});

it.each([
  '../main/cli.cjs',
  '..%2fmain%2fcli.cjs',
  '%2e%2e/main/cli.cjs',
  'assets/../../../package.json',
  '..\\main\\cli.cjs',
  'assets',
  '%00',
])('has nothing at %s', async (path) => expect((await get(address.pathname + path)).statusCode).toBe(404));

it('opens its socket only with the token, its own Host and its own Origin', async () => {
  const { pathname, origin } = address;
  expect(await opensSocket(pathname, { origin })).toBe(true);
  expect(await opensSocket(wrongRoot, { origin })).toBe(false);
  expect(await opensSocket(pathname, {})).toBe(false);
  expect(await opensSocket(pathname, { origin: 'http://other.invalid' })).toBe(false);
  expect(await opensSocket(pathname, { origin, headers: { Host: 'other.invalid' } })).toBe(false);
});
