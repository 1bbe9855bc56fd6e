import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { CONTENT_POLICY } from '../model/content-policy';
import { InputError } from '../model/problem';
import { systemCause } from './files';

const USUAL_PORT = 4173;

/** Serves the built app to this computer alone. With no port given, it takes the usual one, or else any that is free. */
export async function serve(port: number | undefined): Promise<void> {
  const folder = fileURLToPath(new URL('../app', import.meta.url));
  if (!existsSync(folder)) throw new InputError([], 'The app is not built. Run "npm run build".');
  const files = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    // Under any other name, a foreign site has pointed its own at this computer.
    const isOwn = /^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? '');
    if (!isOwn) return void response.writeHead(403).end();
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    // A worker takes its policy from here, and not from the page.
    response.setHeader('Content-Security-Policy', CONTENT_POLICY).setHeader('X-Content-Type-Options', 'nosniff');
    try {
      files(request, response);
    } catch {
      response.writeHead(400).end();
    }
  });
  const listen = (on: number): Promise<void> =>
    new Promise((resolve, reject) => server.once('error', reject).listen(on, '127.0.0.1', resolve));
  try {
    await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port));
  } catch (error) {
    throw new InputError(
      [],
      `Port ${port ?? USUAL_PORT} cannot be used: ${systemCause(error)}. Choose another with --port.`,
    );
  }
  process.stdout.write(`Fissura is at http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
}
