import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Serves the built app on a free port with the product's own command, for as long as the tests run. */
export default async function serve() {
  const server = spawn(process.execPath, ['dist/cli/fissura.js', '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await once(server.stdout, 'data');
  process.env.FISSURA_URL = String(line).match(/http\S+/)?.[0];
  return () => void server.kill();
}
