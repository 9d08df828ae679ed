import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, constants, openSync, realpathSync } from 'node:fs';
import { createServer } from 'node:net';
import { codeOf } from './errors.js';

/** An open flag of macOS and the BSDs, which Node does not name. */
const O_EXLOCK = 0x20;

type Unlock = () => void;

/** Node has no flock. A local socket's name has one owner too, and no file that a crash could leave behind. */
async function holdName(path: string): Promise<Unlock> {
  const name = `pellian-${createHash('sha256').update(realpathSync.native(path)).digest('hex')}`;
  const server = createServer((socket) => socket.destroy()).unref();
  server.listen({ path: process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : `\0${name}`, exclusive: true });
  await once(server, 'listening');
  return () => server.close();
}

function holdFile(path: string): Unlock {
  const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK);
  return () => closeSync(file);
}

/** Undefined if someone on this machine holds the lock. The system frees it when its holder ends, however that ends. */
export async function lockFile(path: string): Promise<Unlock | undefined> {
  try {
    return ['linux', 'win32'].includes(process.platform) ? await holdName(path) : holdFile(path);
  } catch (error) {
    // A system that offers no lock must not stop the work.
    return ['EADDRINUSE', 'EAGAIN'].includes(codeOf(error)) ? undefined : () => undefined;
  }
}
