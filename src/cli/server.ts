/** A file server for the built site and one folder of clips. It listens on loopback, and serves nothing outside those two. */
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../core/input-error.ts';
import { FOLDER_INDEX, FOLDER_PATH, isClipName, naturalOrder } from '../media/folder.ts';

const LOOPBACK = '127.0.0.1';

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.webmanifest': 'application/manifest+json',
  '.json': 'application/json',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Listens on the first of `ports` that is free. Port 0 is any free one. */
export async function serveLab(
  site: string,
  folder: string | undefined,
  ports: readonly number[],
): Promise<{ server: Server; url: string }> {
  const server = createServer((request, response) => {
    respond(request, response, site, folder).catch(() =>
      response.headersSent ? response.destroy() : refuse(response, 404, 'Not found'),
    );
  });
  for (const port of ports) {
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
      return { server, url: `http://localhost:${(server.address() as AddressInfo).port}/` };
    } catch {
      // Try the next one.
    }
  }
  throw new InputError(`Port ${ports[0]} is taken or not allowed; choose another with --port`);
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'content-type': CONTENT_TYPES['.txt'] }).end(reason);
}

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  site: string,
  folder: string | undefined,
): Promise<void> {
  // Another site could point its own name at loopback, and so read the folder.
  if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/.test(request.headers.host ?? ''))
    return refuse(response, 403, 'Use localhost');
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return refuse(response, 405, 'Only GET and HEAD');
  const { pathname } = new URL(request.url ?? '/', 'http://localhost');
  const path = decodeURIComponent(pathname).replace(/\/$/, '/index.html').slice(1);

  if (folder !== undefined && path === FOLDER_INDEX) {
    response
      .writeHead(200, { 'content-type': CONTENT_TYPES['.json'] })
      .end(JSON.stringify(await listClips(folder)));
  } else if (folder !== undefined && path.startsWith(FOLDER_PATH)) {
    const name = path.slice(FOLDER_PATH.length);
    if (!(await listClips(folder)).includes(name)) return refuse(response, 404, 'Not found');
    await sendFile(response, join(folder, name));
  } else {
    await sendFile(response, await fileInside(site, path));
  }
}

async function listClips(folder: string): Promise<string[]> {
  const names = (await readdir(folder)).filter(isClipName).sort(naturalOrder);
  const files = await Promise.allSettled(names.map((name) => fileInside(folder, name)));
  return names.filter((_, index) => files[index].status === 'fulfilled');
}

/** Rejects a path that is no file, or that leads out of `root` through dots or links. */
async function fileInside(root: string, path: string): Promise<string> {
  const file = await realpath(join(root, path));
  if (!file.startsWith(join(await realpath(root), sep)) || !(await stat(file)).isFile())
    throw new Error('Not a file inside');
  return file;
}

async function sendFile(response: ServerResponse, file: string): Promise<void> {
  response.writeHead(200, {
    'content-type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream',
    'content-length': (await stat(file)).size,
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-cache',
  });
  await pipeline(createReadStream(file), response);
}
