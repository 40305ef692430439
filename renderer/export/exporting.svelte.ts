import { tick } from 'svelte';
import { answer } from '../../shared/answer.ts';
import type { BatchProgress, BatchReport } from '../../shared/api.ts';
import type { ExportOptions } from '../../shared/requests.ts';
import { api } from '../engine/api.ts';
import { isTyping } from '../focus.ts';
import { showFailure } from '../state/notices.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { selection } from '../state/selection.svelte.ts';

export interface Batch {
  what: 'models' | 'images';
  ids: number[];
}

export function exportOptions(): ExportOptions {
  const { exportFolder: destination, exportsAnimation: animation, existing } = preferences;
  return { format: 'glb', destination, animation, existing };
}

/** An export goes from a draft in the dialog, to running in the background, to its report. */
class Exporting {
  draft = $state.raw<Batch>();
  running = $state.raw<BatchProgress>();
  report = $state.raw<BatchReport>();
  showsReport = $state(false);
  private last: Batch | undefined;

  /** Takes the selection, or with none the whole result. */
  begin(what: Batch['what']): void {
    const { ids } = selection;
    const chosen = ids.size > 0 ? results.assets.filter((id) => ids.has(id)) : results.assets;
    if (chosen.length > 0 && !this.running) this.draft = { what, ids: [...chosen] };
  }

  async start(batch: Batch): Promise<void> {
    const json = { ...exportOptions(), ids: batch.ids };
    const route = batch.what === 'models' ? api.exports : api.exports.images;
    this.running = await answer(route.$post({ json }));
    this.last = batch;
    this.draft = this.report = undefined;
    await tick();
    // A short batch may have ended before its id was known here.
    await this.refresh();
  }

  async retryFailed(): Promise<void> {
    if (!this.last || !this.report) return;
    await this.start({ what: this.last.what, ids: this.report.failedAssets }).catch(showFailure);
  }

  cancel(): void {
    if (this.running) answer(api.exports[':id'].$delete(this.address())).catch(showFailure);
  }

  advance(progress: BatchProgress): void {
    if (progress.id !== this.running?.id) return;
    if (progress.state === 'running') this.running = progress;
    else void this.refresh();
  }

  async refresh(): Promise<void> {
    if (!this.running) return;
    try {
      const report = await answer(api.exports[':id'].$get(this.address()));
      if (report.state === 'running' || report.id !== this.running?.id) return;
      this.report = report;
      // It would take the keys from someone who is busy. The status bar offers it instead.
      this.showsReport = !isTyping() && !document.querySelector('dialog');
    } catch (error) {
      showFailure(error);
    }
    this.running = undefined;
  }

  private address(): { param: { id: string } } {
    return { param: { id: String(this.running?.id) } };
  }
}

export const exporting = new Exporting();
