import { libraryFolder } from '../library/location.ts';
import { EXIT, print, printJson, type GlobalOptions } from './terminal.ts';

export function library(options: GlobalOptions): number {
  const path = libraryFolder(options.library);
  if (options.json) printJson({ path });
  else print(path);
  return EXIT.done;
}
