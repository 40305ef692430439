// The program that each worker process runs: every feature's jobs.
import { decodeChunk, decodeEmbeddedImage, drawSwatch, previewModel } from '../api/jobs.ts';
import { exportModel, saveImages } from '../export/jobs.ts';
import { readAsset } from '../indexer/jobs.ts';
import { serveJobs } from '../workers/serve-jobs.ts';

export default serveJobs([
  readAsset,
  exportModel,
  saveImages,
  previewModel,
  decodeChunk,
  decodeEmbeddedImage,
  drawSwatch,
]);
