import { openModel } from '../assets/open-model.ts';
import { summarise } from '../assets/summary.ts';
import { defineJob } from '../workers/job.ts';

/** For a file that is not in the library, which otherwise has the summary ready. */
export const summariseModel = defineJob('summarise', async (path: string) =>
  summarise(await openModel(path)),
);
