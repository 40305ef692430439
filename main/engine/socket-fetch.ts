import { Agent, request as httpRequest, type IncomingMessage } from 'node:http';
import type { Address } from './address.ts';

export interface Call {
  method: string;
  /** With its query. */
  path: string;
  /** JSON, if there is any, unless `formType` is given. */
  body: Uint8Array;
  /** The Content-Type of a form with files, which holds the boundary between them. */
  formType?: string;
  signal?: AbortSignal;
}

/** A Response with this status refuses even an empty body. */
const NO_CONTENT = 204;
const PASSED_HEADERS = ['content-type', 'cache-control'];
/** A screen of thumbnails is dozens of requests. An idle connection keeps no process alive. */
const agent = new Agent({ keepAlive: true, maxFreeSockets: 8 });

/** One request to an engine. Rejects only when the engine doesn't answer in full. */
export function socketFetch({ socket, token }: Address, call: Call): Promise<Response> {
  const { method, path, body, formType = 'application/json', signal } = call;
  const headers = { Authorization: `Bearer ${token}`, 'Content-Type': formType };
  return new Promise((resolve, reject) => {
    httpRequest({ socketPath: socket, agent, method, path, headers, signal })
      .on('error', reject)
      .on('response', (reply) => resolve(toResponse(reply)))
      .end(body.length > 0 ? body : undefined);
  });
}

/** Only events are streamed, so that half of any other reply can never pass for the whole. */
async function toResponse(reply: IncomingMessage): Promise<Response> {
  const passed = PASSED_HEADERS.filter((name) => name in reply.headers);
  const headers = passed.map((name): [string, string] => [name, String(reply.headers[name])]);
  const isEndless = reply.headers['content-type']?.startsWith('text/event-stream');
  const body = isEndless ? streamOf(reply) : Buffer.concat((await reply.toArray()) as Buffer[]);
  const status = reply.statusCode;
  return new Response(status === NO_CONTENT ? null : body, { status, headers });
}

/** Not `Readable.toWeb`, which on Node 18 throws out of band when its reader cancels. */
function streamOf(reply: IncomingMessage): ReadableStream<Uint8Array> {
  const chunks = reply[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
  let isCancelled = false;
  return new ReadableStream({
    async pull(controller) {
      // An engine that stops in mid-reply just ends it, which lets an event stream reconnect.
      const { value } = await chunks.next().catch(() => ({ value: undefined }));
      if (isCancelled) return;
      if (value) controller.enqueue(value);
      else controller.close();
    },
    cancel() {
      isCancelled = true;
      reply.destroy();
    },
  });
}
