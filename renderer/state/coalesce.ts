/** After a stall of the engine, the window must not stay stale for as long again. */
const LONGEST_REST_MS = 1000;

/**
 * Lets a refresh be asked for any number of times. One runs at once, and after it a rest as long
 * as it took; all that were asked for meanwhile then become one more.
 */
export function coalesce(refresh: () => Promise<void>): () => void {
  let isBusy = false;
  let isWanted = false;
  const run = async (): Promise<void> => {
    isBusy = true;
    // Effects ask for refreshes. This lets them all ask first, and keeps a refresh from taking
    // state away amid the update of the components that show it.
    await Promise.resolve();
    while (isWanted) {
      isWanted = false;
      const started = performance.now();
      await refresh();
      const rest = Math.min(performance.now() - started, LONGEST_REST_MS);
      await new Promise((resolve) => setTimeout(resolve, rest));
    }
    isBusy = false;
  };
  return () => {
    isWanted = true;
    if (!isBusy) void run();
  };
}
