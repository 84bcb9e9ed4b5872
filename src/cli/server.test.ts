import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request, type RequestOptions } from 'node:http';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, it } from 'vitest';
import { expectRefusal, startServing } from '../../test/command.ts';
import { scratchFolder } from '../../test/scratch.ts';
import { serveLab } from './server.ts';

const at = scratchFolder();
const FILES = [
  'site/index.html',
  'site/assets/lab.js',
  'site-private/marks.txt',
  'course/week 10.y4m',
  'course/week 2.y4m',
  'course/marks.txt',
  'course/.draft.y4m',
  'private.y4m',
];
for (const name of FILES) {
  mkdirSync(dirname(at(name)), { recursive: true });
  writeFileSync(at(name), name);
}
symlinkSync(at('private.y4m'), at('course/link.y4m'));
symlinkSync(at('site-private'), at('site/link'));

const { server, url } = await serveLab(at('site'), at('course'), [0]);
const { port } = new URL(url);
afterAll(() => void server.close());

/** Unlike fetch, this sends the path as it is written. */
async function ask(path: string, options: RequestOptions = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, ...options }).end(), 'response');
  return { status: response.statusCode, type: response.headers['content-type'], body: await text(response) };
}

it('listens on loopback only', () => {
  expect(server.address()).toMatchObject({ address: '127.0.0.1' });
});

it('serves the site, and the clips in natural order', async () => {
  expect(await ask('/?x=1')).toEqual({
    status: 200,
    type: 'text/html; charset=utf-8',
    body: 'site/index.html',
  });
  expect((await ask('/assets/lab.js')).type).toMatch(/^text\/javascript/);
  expect(JSON.parse((await ask('/clips/index.json')).body)).toEqual(['week 2.y4m', 'week 10.y4m']);
  expect((await ask('/clips/week%202.y4m')).body).toBe('course/week 2.y4m');
});

it.each([
  '/../private.y4m',
  '/..%2fprivate.y4m',
  '/%2e%2e%2fsite-private/marks.txt',
  '/link/marks.txt',
  '/assets',
  '/clips/..%2fprivate.y4m',
  '/clips/link.y4m',
  '/clips/marks.txt',
  '/clips/.draft.y4m',
  '/index.html%00',
  '/%',
])('does not serve %s', async (path) => {
  expect(await ask(path)).toMatchObject({ status: 404, body: 'Not found' });
});

it('refuses a request that is meant for another host, or that would write', async () => {
  expect((await ask('/clips/index.json', { headers: { host: 'elsewhere.test' } })).status).toBe(403);
  expect((await ask('/index.html', { method: 'PUT' })).status).toBe(405);
});

it('is started by the command, which names a port that is taken', async () => {
  const serving = await startServing([at('course')]);
  try {
    expect(await (await fetch(`${serving.url}clips/week 10.y4m`)).text()).toBe('course/week 10.y4m');
  } finally {
    serving.stop();
  }
  expectRefusal(['serve', '--port', port], /is taken/);
});
