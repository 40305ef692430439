import { answer } from '../../shared/answer.ts';
import { toFailure } from '../../shared/problem.ts';
import { serveToBrowsers } from '../engine/browser-server.ts';
import { RENDERER_FOLDER } from '../engine/entry-points.ts';
import { connect } from './connect.ts';
import { namedPath } from './named-path.ts';
import { stopRequested } from './stopping.ts';
import { EXIT, print, printJson, printNotice, type GlobalOptions } from './terminal.ts';

interface Options extends GlobalOptions {
  port: number;
  onReady?: (url: string) => void;
}

export async function serve(folders: string[], options: Options): Promise<number> {
  const stopped = stopRequested();
  await using engine = connect(options);
  await engine.link.keepWatching();
  using server = await serveToBrowsers(engine.link, RENDERER_FOLDER, options.port);
  for (const folder of folders) {
    await answer(engine.api.roots.$post({ json: { path: namedPath(folder) } })).catch((error) =>
      printNotice(toFailure(error).message),
    );
  }

  const { url } = server;
  if (options.json) printJson({ url });
  else print(url);
  printNotice('Open that address in a browser. Press Ctrl+C to stop.');
  options.onReady?.(url);
  await stopped;
  return EXIT.done;
}
