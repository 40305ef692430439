import type { EngineEvent } from '../../shared/api.ts';

const DATA = 'data: ';

/** The events in the answer to `GET /api/events`. They end only when their engine does. */
export async function* eventsIn({ body }: Pick<Response, 'body'>): AsyncGenerator<EngineEvent> {
  let unfinishedLine = '';
  for await (const text of body?.pipeThrough(new TextDecoderStream()) ?? []) {
    const lines = (unfinishedLine + text).split('\n');
    unfinishedLine = lines.pop() ?? '';
    for (const line of lines)
      if (line.startsWith(DATA)) yield JSON.parse(line.slice(DATA.length)) as EngineEvent;
  }
}
