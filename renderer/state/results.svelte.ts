import { answer } from '../../shared/answer.ts';
import type { AssetCard, ImageCard, Overview } from '../../shared/api.ts';
import { api, bytesOf } from '../engine/api.ts';
import { withoutOpenField } from '../search/completions.ts';
import { CardCache } from './card-cache.ts';
import { coalesce } from './coalesce.ts';
import { searchParameters, type Place } from './place.ts';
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
  readonly assetCards = new CardCache<AssetCard>((ids) =>
    answer(api.assets.cards.$post({ json: { ids } })),
  );
  readonly imageCards = new CardCache<ImageCard>((ids) =>
    answer(api.images.cards.$post({ json: { ids } })),
  );

  readonly reload = coalesce(async () => {
    const { search: query, place } = this;
    try {
      const assets = await bytesOf(api.assets.$get({ query }));
      const images =
        place.kind === 'images' ? await bytesOf(api.images.$get({ query })) : undefined;
      this.assets = new Uint32Array(assets);
      this.images = new Uint32Array(images ?? new ArrayBuffer(0));
      this.answered = JSON.stringify(query);
      // What has been chosen for the next search need not be in this one.
      if (query === this.search) selection.keepWithin(this.assets);
    } catch {
      // The engine is away, which the window says. The list is reloaded when it is back.
    }
  });

  /** A place can change or go while it is shown, by an undo or from the command line. */
  keepPlaceIn({ roots, collections, searches }: Overview): void {
    const { place } = this;
    if (place.kind === 'folder') {
      if (!roots.some(({ id }) => id === place.root)) this.place = { kind: 'all' };
    } else if (place.kind === 'collection') {
      if (!collections.some(({ name }) => name === place.name)) this.place = { kind: 'all' };
    } else if (place.kind === 'search') {
      const query = searches.find(({ name }) => name === place.name)?.query;
      if (query === undefined) this.place = { kind: 'all' };
      else if (query !== place.query) this.place = { ...place, query };
    }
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
