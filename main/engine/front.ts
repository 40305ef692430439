// What a window is served, be it Electron's or a browser's: the page, and the engine's routes.
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { VitrineError } from '../../shared/problem.ts';
import { failureResponse } from '../api/failure-response.ts';
import type { Handler } from './listen.ts';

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
  routes: Handler,
  pageFolder: string,
): Promise<Response> {
  const { pathname } = new URL(request.url);
  // The engine's other routes take paths, and are not for a page.
  const respond = async (): Promise<Response> =>
    pathname.startsWith('/api/') ? routes(request) : pageFile(pageFolder, pathname);
  const response = await respond().catch(failureResponse);
  response.headers.set('Content-Security-Policy', CONTENT_SECURITY_POLICY);
  response.headers.set('X-Content-Type-Options', 'nosniff');
  response.headers.set('Referrer-Policy', 'no-referrer');
  // A browser sends the cookie from any port of this machine, and a picture's request has no Origin.
  response.headers.set('Cross-Origin-Resource-Policy', 'same-origin');
  return response;
}

async function pageFile(folder: string, pathname: string): Promise<Response> {
  const name = pathname === '/' ? 'index.html' : /^\/(assets\/[\w-]+\.\w+)$/.exec(pathname)?.[1];
  const bytes = name && (await readFile(join(folder, name)).catch(() => undefined));
  if (!name || !bytes) throw new VitrineError('not-found', 'There is no such page.');
  return new Response(bytes, { headers: { 'Content-Type': TYPES[extname(name)] } });
}
