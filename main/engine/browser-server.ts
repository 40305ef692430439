import { parse as parseCookies } from 'hono/utils/cookie';
import { VitrineError } from '../../shared/problem.ts';
import { failureResponse } from '../api/failure-response.ts';
import { errorCode } from '../files/file-errors.ts';
import { serveFront } from './front.ts';
import type { EngineLink } from './link.ts';
import { listen } from './listen.ts';
import { bearerToken, isToken, newToken } from './token.ts';

const LOOPBACK = '127.0.0.1';

/** Serves the app on loopback, to whoever has the URL that it gives. */
export async function serveToBrowsers(
  link: EngineLink,
  pageFolder: string,
  wantedPort: number,
): Promise<Disposable & { url: string }> {
  const token = newToken();
  const server = await listen(
    { host: LOOPBACK, port: wantedPort },
    async (request): Promise<Response> => {
      const cookieName = `vitrine-${server.port}`;
      const refusal =
        refuseForeign(request, server.port) ?? refuseStranger(request, cookieName, token);
      if (refusal) return failureResponse(refusal);
      const response = await serveFront(request, (it) => link.fetch(it), pageFolder);
      if (new URL(request.url).searchParams.has('token')) {
        response.headers.set(
          'Set-Cookie',
          `${cookieName}=${token}; HttpOnly; SameSite=Strict; Path=/`,
        );
      }
      return response;
    },
  ).catch((error: unknown) => {
    const cause = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : errorCode(error);
    const message = `Can't listen on port ${wantedPort}: ${cause}. --port 0 takes a free one.`;
    throw new VitrineError('engine-unavailable', message);
  });
  return Object.assign(server, { url: `http://${LOOPBACK}:${server.port}/?token=${token}` });
}

/** A web page can send requests to loopback, under its own origin or by pointing its name here. */
function refuseForeign({ headers }: Request, port: number): VitrineError | undefined {
  const own = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${port}`));
  const origin = headers.get('Origin');
  const isOwn = own.some(
    (url) => url.host === headers.get('Host') && (origin ?? url.origin) === url.origin,
  );
  return isOwn ? undefined : new VitrineError('forbidden', 'The request comes from another site.');
}

function refuseStranger(
  request: Request,
  cookieName: string,
  token: string,
): VitrineError | undefined {
  const offered = [
    new URL(request.url).searchParams.get('token'),
    bearerToken(request),
    parseCookies(request.headers.get('Cookie') ?? '', cookieName)[cookieName],
  ];
  if (offered.some((given) => isToken(given, token))) return undefined;
  return new VitrineError('unauthorised', 'Open the whole address that `vitrine serve` printed.');
}
