import { answer } from '../../shared/answer.ts';
import type { ImageCard, Overview } from '../../shared/api.ts';
import { api, bytesOf } from '../engine/api.ts';
import { fetchCards, findAssets } from '../engine/assets.ts';
import { withoutOpenField } from '../search/completions.ts';
import { CardCache } from './card-cache.ts';
import { coalesce } from './coalesce.ts';
import { placeIn, renamedIn, searchParameters, type Place } from './place.ts';
import { preferences } from './preferences.svelte.ts';
import { selection } from './selection.svelte.ts';

/** The whole result as ids, so that scrolling and selecting never wait for a page. */
class Results {
  place = $state.raw<Place>({ kind: 'all' });
  query = $state('');
  assets = $state.raw(new Uint32Array());
  images = $state.raw(new Uint32Array());
  /** The search that the ids answer. It changes when they are a new list, not a fresher one. */
  answered = $state<string>();
  /** The search that the selection was last fitted to. */
  private selectedIn: string | undefined;
  private lastOverview: Overview | undefined;
  /** The place that was shown when that overview came. */
  private lastPlace: Place | undefined;

  readonly showsImages = $derived(this.place.kind === 'images');
  /** Duplicates have an order of their own, in which they start out side by side. */
  readonly order = $derived(
    this.place.kind === 'duplicates' ? preferences.duplicatesOrder : preferences.order,
  );
  readonly search = $derived({
    query: withoutOpenField(this.query),
    sort: this.order.key,
    reverse: `${this.order.isReversed}` as const,
    ...searchParameters(this.place),
  });
  /** The ids are still those of an earlier search. */
  readonly isBehind = $derived(this.answered !== JSON.stringify(this.search));
  readonly assetCards = new CardCache(fetchCards);
  readonly imageCards = new CardCache<ImageCard>((ids) =>
    answer(api.images.cards.$post({ json: { ids } })),
  );

  readonly reload = coalesce(async () => {
    const { search: query, place } = this;
    try {
      const assets = await findAssets(query);
      const images =
        place.kind === 'images' ? await bytesOf(api.images.$get({ query })) : undefined;
      this.assets = assets;
      this.images = new Uint32Array(images ?? new ArrayBuffer(0));
      this.answered = JSON.stringify(query);
      // What has been chosen for the next search need not be in this one.
      if (query !== this.search) return;
      if (this.selectedIn === this.answered) selection.keepWithin(assets);
      else selection.startWithin(assets);
      this.selectedIn = this.answered;
    } catch {
      // The engine is away, which the window says. The list is reloaded when it is back.
    }
  });

  /** A place can change or go while it is shown, by an undo or from the command line. */
  keepPlaceIn(overview: Overview): void {
    const { place, lastOverview, lastPlace } = this;
    [this.lastOverview, this.lastPlace] = [overview, place];
    const renamed = lastOverview && renamedIn(lastOverview, overview, place);
    if (renamed) return this.follow(renamed);
    // An overview that was on its way while a shelf was renamed doesn't have the new name yet.
    const isAhead = lastOverview && place !== lastPlace && !placeIn(lastOverview, place);
    this.place = placeIn(overview, place) ?? (isAhead ? place : { kind: 'all' });
  }

  /** The place is the same under another name, so what was selected in it stays selected. */
  follow(place: Place): void {
    const isCurrent = this.selectedIn === JSON.stringify(this.search);
    this.place = place;
    if (isCurrent) this.selectedIn = JSON.stringify(this.search);
  }

  showAll(): void {
    this.place = { kind: 'all' };
    this.query = '';
  }

  refresh(changed: number[] | 'all'): void {
    this.reload();
    this.assetCards.refresh(changed);
  }
}

export const results = new Results();
