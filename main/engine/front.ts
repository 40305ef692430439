// What a window is served, be it Electron's or a browser's: the page, and the engine's routes.
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { VitrineError } from '../../shared/problem.ts';
import { failureResponse } from '../api/failure-response.ts';
import type { EngineLink } from './link.ts';

/** `blob:` is how three hands the pictures of a GLB to the browser's decoder. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' blob:",
  "connect-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

export async function serveFront(
  request: Request,
  link: EngineLink,
  pageFolder: string,
): Promise<Response> {
  const { pathname } = new URL(request.url);
  const pending = pathname.startsWith('/api/')
    ? link.fetch(request)
    : pageFile(pageFolder, pathname);
  const response = await pending.catch(failureResponse);
  response.headers.set('Content-Security-Policy', CONTENT_SECURITY_POLICY);
  response.headers.set('X-Content-Type-Options', 'nosniff');
  response.headers.set('Referrer-Policy', 'no-referrer');
  return response;
}

async function pageFile(folder: string, pathname: string): Promise<Response> {
  const name = pathname === '/' ? 'index.html' : /^\/(assets\/[\w-]+\.\w+)$/.exec(pathname)?.[1];
  const bytes = name && (await readFile(join(folder, name)).catch(() => undefined));
  if (!name || !bytes) throw new VitrineError('not-found', 'There is no such page.');
  return new Response(bytes, { headers: { 'Content-Type': TYPES[extname(name)] } });
}
