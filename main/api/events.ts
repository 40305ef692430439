import type { EngineEvent } from '../../shared/api.ts';

/** A scan reports hundreds of changes a second, and a window can use a few. */
const GATHER_MS = 100;

type Listener = (event: EngineEvent) => void;

/** Passes the engine's news to its clients, merging what comes close together. */
export class EventHub implements Disposable {
  private readonly listeners = new Set<Listener>();
  private readonly gathered = new Map<string, EngineEvent>();
  private timer: NodeJS.Timeout | undefined;

  /** Gives the function that ends the subscription. */
  subscribe(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(event: EngineEvent): void {
    if (this.listeners.size === 0) return;
    const key = event.type === 'batch' ? `batch ${event.id}` : event.type;
    const earlier = this.gathered.get(key);
    const isMerged = event.type === 'library' && earlier?.type === 'library';
    this.gathered.set(
      key,
      isMerged ? { ...event, assets: earlier.assets.concat(event.assets) } : event,
    );
    this.timer ??= setTimeout(() => this.send(), GATHER_MS);
  }

  [Symbol.dispose](): void {
    this.listeners.clear();
    clearTimeout(this.timer);
  }

  private send(): void {
    this.timer = undefined;
    for (const event of this.gathered.values())
      this.listeners.forEach((listener) => listener(event));
    this.gathered.clear();
  }
}
