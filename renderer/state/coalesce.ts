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
      await new Promise((resolve) => setTimeout(resolve, performance.now() - started));
    }
    isBusy = false;
  };
  return () => {
    isWanted = true;
    if (!isBusy) void run();
  };
}
