// The program that each worker process runs: every feature's jobs.
import {
  decodeChunk,
  decodeEmbeddedImage,
  drawSwatch,
  preparePreview,
  previewIfQuick,
  previewModel,
  previewStandIn,
  summariseModel,
} from '../api/jobs.ts';
import { draftExport, listInputs } from '../export/batch/jobs.ts';
import { readAsset } from '../indexer/jobs.ts';
import { serveJobs } from '../workers/serve-jobs.ts';

serveJobs([
  readAsset,
  draftExport,
  listInputs,
  preparePreview,
  previewIfQuick,
  previewModel,
  previewStandIn,
  summariseModel,
  decodeChunk,
  decodeEmbeddedImage,
  drawSwatch,
]);
