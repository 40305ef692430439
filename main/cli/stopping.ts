/** Ctrl+C can arrive twice, directly and from the launcher, so the listener stays. */
export function onStopRequest(listener: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => listener());
}

export function stopRequested(): Promise<void> {
  return new Promise((resolve) => onStopRequest(resolve));
}
