import { VitrineError, type Failure } from './problem.ts';

interface Answer {
  ok: boolean;
  json(): Promise<unknown>;
}

/** Waits for one of the engine's responses, and throws the failure if that is what it holds. */
export async function succeeded<R extends Answer>(request: Promise<R>): Promise<R> {
  const response = await request;
  if (response.ok) return response;
  const { error } = (await response.json()) as { error: Failure };
  throw new VitrineError(error.code, error.message);
}

/** As `succeeded`, and gives the JSON with the type that its route declares. */
export async function answer<R extends Answer>(
  request: Promise<R>,
): Promise<Awaited<ReturnType<Exclude<R, { ok: false }>['json']>>> {
  return (await (await succeeded(request)).json()) as never;
}
