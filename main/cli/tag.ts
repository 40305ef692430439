import { resolve } from 'node:path';
import { answer } from '../../shared/answer.ts';
import { counted } from '../../shared/wording.ts';
import { connect } from './connect.ts';
import { EXIT, print, printJson, printProblem, type GlobalOptions } from './terminal.ts';

export async function tag(
  action: 'add' | 'remove',
  name: string,
  files: string[],
  options: GlobalOptions,
): Promise<number> {
  await using engine = connect(options);
  const json = { action, tag: name, paths: files.map((file) => resolve(file)) };
  const report = await answer(engine.api.tags.$post({ json }));
  if (options.json) {
    printJson(report);
  } else {
    for (const { path, error } of report.files) if (error) printProblem(path, error);
    const models = counted(report.changed, 'model');
    print(action === 'add' ? `Added "${name}" to ${models}` : `Removed "${name}" from ${models}`);
  }
  return report.files.some(({ error }) => error) ? EXIT.someFailed : EXIT.done;
}
