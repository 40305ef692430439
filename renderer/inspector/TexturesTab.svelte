<script lang="ts">
  import ImageOff from '@lucide/svelte/icons/image-off';
  import Volume2 from '@lucide/svelte/icons/volume-2';
  import type { AssetCard } from '../../shared/api.ts';
  import type { ReferenceRole } from '../../shared/model.ts';
  import type { TextureReport, TextureStatus } from '../../shared/reports.ts';
  import { pictureUrl } from '../engine/api.ts';
  import Message from '../parts/Message.svelte';

  const ROLES: Record<ReferenceRole, string> = {
    color: 'Colour map',
    opacity: 'Opacity',
    roughness: 'Roughness',
    metallic: 'Metalness',
    emissive: 'Glow',
    occlusion: 'Occlusion',
    normal: 'Normals',
    specular: 'Specular',
    bump: 'Bump map',
    environment: 'Environment map',
    background: 'Background',
    projector: 'Projected picture',
    sound: 'Sound',
    other: 'Map',
  };
  const STATUSES: Record<TextureStatus, string> = {
    found: 'Found',
    relocated: 'Found elsewhere',
    ambiguous: 'Several candidates',
    missing: 'Missing',
    embedded: 'Embedded',
  };

  const { asset, textures }: { asset: AssetCard; textures: TextureReport[] } = $props();
  const broken = $state<boolean[]>([]);

  function pictureOf({ image, path, role }: TextureReport, index: number): string | undefined {
    if (asset.placeholder) return undefined;
    if (image !== undefined) return pictureUrl('images', asset, image);
    return path && role !== 'sound' ? pictureUrl('textures', asset, index) : undefined;
  }
</script>

{#if textures.length === 0}
  <Message title="This model refers to no other files." />
{:else}
  <ul aria-label="Texture references">
    {#each textures as texture, index (index)}
      {const { reference, role, status, path, candidates, problem } = $derived(texture)}
      {const places = $derived(candidates ?? (path ? [path] : []))}
      {const src = $derived(pictureOf(texture, index))}
      <li>
        <div class="picture">
          {#if src && !broken[index]}
            <img
              class="checkerboard"
              {src}
              alt=""
              loading="lazy"
              onerror={() => (broken[index] = true)}
            />
          {:else if role === 'sound'}
            <Volume2 size={20} />
          {:else}
            <ImageOff size={20} />
          {/if}
        </div>
        <div class="verbatim">
          <p>{reference}</p>
          <p class="small">
            <span class={problem ? 'missing' : status}>{STATUSES[status]}</span>
            <span class="soft">· {ROLES[role]}</span>
          </p>
          {#each places as place (place)}
            <p class="soft small">{place}</p>
          {/each}
          {#if status === 'missing'}
            <p class="soft small">
              Put it beside the model, or in a folder just below.
              {#if role !== 'sound'}A PNG, JPEG or BMP of the same name will do.{/if}
            </p>
          {/if}
          {#if problem}<p class="missing small">{problem}</p>{/if}
        </div>
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: grid;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
  }

  li {
    display: flex;
    gap: var(--space-3);
  }

  .picture {
    display: grid;
    flex: 0 0 56px;
    place-items: center;
    height: 56px;
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--stage);
    color: var(--text-soft);
  }

  img {
    width: 56px;
    height: 56px;
    object-fit: contain;
  }

  .found,
  .relocated,
  .embedded {
    color: var(--good);
  }

  .ambiguous,
  .missing {
    color: var(--caution);
  }
</style>
