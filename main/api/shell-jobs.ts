import { summarise } from '../assets/summary.ts';
import { openAsset, type AssetFile } from '../library/open-asset.ts';
import { defineJob } from '../workers/job.ts';

/** For a file that is not in the library, which otherwise has the summary ready. */
export const summariseModel = defineJob('summarise', async (file: AssetFile) =>
  summarise(await openAsset(file)),
);
