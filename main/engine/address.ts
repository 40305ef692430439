// How other processes find a library's running engine.
import { randomBytes } from 'node:crypto';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { writeError } from '../files/file-errors.ts';
import { realPath } from '../files/stats.ts';
import { newToken } from './token.ts';

const ADDRESS_FILE = 'engine.json';
/** macOS allows 104. */
const LONGEST_SOCKET_PATH = 100;
const SOCKET_NAME = /^vitrine-[0-9a-f]{16}\.sock$/;

export interface Address {
  socket: string;
  /** Needed because Node can't restrict who opens a named pipe. */
  token: string;
  pid: number;
  /** Its real path. A copy of the library has this file too, and must leave the socket be. */
  library?: string;
}

export function newAddress(library: string): Address {
  const name = `vitrine-${randomBytes(8).toString('hex')}.sock`;
  const usual = join(tmpdir(), name);
  const unix = Buffer.byteLength(usual) <= LONGEST_SOCKET_PATH ? usual : join('/tmp', name);
  const socket = process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : unix;
  return { socket, token: newToken(), pid: process.pid, library: realPath(library) };
}

export function readAddress(library: string): Address | undefined {
  try {
    return JSON.parse(readFileSync(join(library, ADDRESS_FILE), 'utf8')) as Address;
  } catch {
    return undefined;
  }
}

export function publishAddress(library: string, address: Address): void {
  const path = join(library, ADDRESS_FILE);
  try {
    writeFileSync(`${path}.new`, JSON.stringify(address), { mode: 0o600 });
    renameSync(`${path}.new`, path);
  } catch (error) {
    throw writeError(path, error);
  }
}

/** Also clears up after an engine that was killed. Only the holder of the lock may call it. */
export function withdrawAddress(library: string): void {
  const address = readAddress(library);
  const socket = address?.library === realPath(library) ? address.socket : '';
  rmSync(join(library, ADDRESS_FILE), { force: true });
  if (process.platform !== 'win32' && SOCKET_NAME.test(basename(socket)))
    rmSync(socket, { force: true });
}
