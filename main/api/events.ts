import type { EngineEvent } from '../../shared/api.ts';

/** A scan reports hundreds of changes a second, and a window can use a few. */
const GATHER_MS = 100;
const MOST_NAMED_ASSETS = 1000;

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
    this.gathered.set(key, shortened(merged(this.gathered.get(key), event)));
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

/** Of progress only the latest matters, and changes add up. */
function merged(earlier: EngineEvent | undefined, event: EngineEvent): EngineEvent {
  if (event.type !== 'library' || earlier?.type !== 'library') return event;
  const moves = earlier.moves?.concat(event.moves ?? []) ?? event.moves;
  const both = [earlier.assets, event.assets].filter((assets) => assets !== 'all');
  return { ...event, assets: both.length < 2 ? 'all' : both.flat(), ...(moves && { moves }) };
}

function shortened(event: EngineEvent): EngineEvent {
  if (event.type !== 'library' || event.assets === 'all') return event;
  return event.assets.length > MOST_NAMED_ASSETS ? { ...event, assets: 'all' } : event;
}
