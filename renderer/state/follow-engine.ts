import type { EngineEvent, MovedPlace } from '../../shared/api.ts';
import { comparing } from '../compare/comparing.svelte.ts';
import { exporting } from '../export/exporting.svelte.ts';
import { standing } from '../export/standing.svelte.ts';
import { edits } from '../labels/edits.svelte.ts';
import { sharedLabels } from '../labels/shared-labels.svelte.ts';
import { forgetModels } from '../preview/expected-models.ts';
import { inspected } from './inspected.svelte.ts';
import { library } from './library.svelte.ts';
import { placeAfterMove } from './place.ts';
import { results } from './results.svelte.ts';

const RETRY_MS = 2000;

/** Keeps the window's state in step with the engine, also across a restart of the engine. */
export function followEngine(): void {
  const events = new EventSource('/api/events');
  events.onopen = () => {
    if (library.engine === 'stopped') library.engine = 'restarted';
    libraryChanged('all');
    void exporting.refresh();
    standing.refresh();
  };
  events.onmessage = ({ data }: MessageEvent<string>) => {
    const event = JSON.parse(data) as EngineEvent;
    if (event.type === 'progress') library.progress = event;
    else if (event.type === 'batch') exporting.advance(event);
    else if (event.type === 'standing') standing.refresh();
    else libraryChanged(event.assets, event.moves);
  };
  events.onerror = () => {
    if (library.overview) library.engine = 'stopped';
    // Asking again either finds the engine back, or learns why it isn't.
    library.refresh();
    if (events.readyState === EventSource.CLOSED) setTimeout(followEngine, RETRY_MS);
  };
}

function libraryChanged(assets: number[] | 'all', moves: MovedPlace[] = []): void {
  results.follow(moves.reduce(placeAfterMove, results.place));
  library.refresh();
  results.refresh(assets);
  // A new up axis changes a model, and not its revision.
  forgetModels(assets);
  inspected.refresh(assets);
  comparing.refresh(assets);
  sharedLabels.reload();
  edits.saveForReturned();
}
