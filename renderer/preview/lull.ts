import { on } from 'svelte/events';

const QUIET_FRAMES = 12;
/** Scrolling goes on after shorter pauses than this. */
const SCROLL_PAUSE_MS = 1000;
/** A frame that takes longer shows that the graphics driver has work to do. */
const LATE_FRAME_MS = 40;
/** On a slow display every frame is late. */
const LONGEST_WAIT_MS = 5000;

/** Acts once keys, clicks, scrolling and loading pause. Gives the function that stops waiting. */
export function afterLull(act: () => void): () => void {
  let [quietFrames, lastFrame] = [0, 0];
  let lastEvent = performance.now();
  let lastScroll = -Infinity;
  const onEvent = ({ type }: Event): void => {
    quietFrames = 0;
    lastEvent = performance.now();
    if (type === 'scroll') lastScroll = lastEvent;
  };
  const stops = ['load', 'scroll', 'keydown', 'pointerdown'].map((type) =>
    on(document, type, onEvent, { capture: true }),
  );
  let request = requestAnimationFrame(function count(now) {
    quietFrames = now - lastFrame > LATE_FRAME_MS ? 0 : quietFrames + 1;
    lastFrame = now;
    const isQuiet = quietFrames >= QUIET_FRAMES && now - lastScroll > SCROLL_PAUSE_MS;
    if (isQuiet || now - lastEvent > LONGEST_WAIT_MS) {
      stopWaiting();
      act();
    } else {
      request = requestAnimationFrame(count);
    }
  });
  const stopWaiting = (): void => {
    cancelAnimationFrame(request);
    for (const stop of stops) stop();
  };
  return stopWaiting;
}

/** The same, to await. Rejects as soon as the signal is given. */
export function lull(signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const stopWaiting = afterLull(resolve);
    signal.addEventListener('abort', () => {
      stopWaiting();
      reject(signal.reason as Error);
    });
  });
}
