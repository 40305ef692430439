<!-- The options that the chosen format has, as cells of the form. -->
<script lang="ts">
  import type { Conversion } from '../../shared/conversion.ts';
  import { FORMAT_OPTIONS } from '../../shared/export-settings.ts';
  import { METRES_PER_UNIT, type LengthUnit } from '../../shared/units.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import NumberField from './NumberField.svelte';
  import SelectField from './SelectField.svelte';

  const USUAL: [null, string] = [null, 'As usual for the format'];
  const UNITS = Object.keys(METRES_PER_UNIT).map((it): [LengthUnit, string] => [
    it as LengthUnit,
    it,
  ]);
  const SWITCHES = [
    ['animation', 'Include animation'],
    ['hidden', 'Include hidden objects'],
    ['merge', 'Merge meshes'],
  ] as const;

  const has = (option: keyof Conversion): boolean =>
    FORMAT_OPTIONS[preferences.exportSettings.format].includes(option);
  const switches = $derived(SWITCHES.filter(([option]) => has(option)));
</script>

{#if has('unit')}
  <SelectField
    label="Unit"
    choices={[USUAL, ...UNITS]}
    bind:value={preferences.exportSettings.unit}
  />
{/if}
{#if has('scale')}<NumberField label="Scale" setting="scale" />{/if}
{#if has('up')}
  <SelectField
    label="Up axis"
    choices={[USUAL, ['y', 'Y'], ['z', 'Z']]}
    bind:value={preferences.exportSettings.up}
  />
{/if}
{#if has('place')}
  <SelectField
    label="Position"
    choices={[
      ['keep', 'As in the file'],
      ['centre', 'Centred'],
      ['ground', 'Standing on the ground'],
    ]}
    bind:value={preferences.exportSettings.place}
  />
{/if}
{#if has('maxTriangles')}
  <NumberField label="Triangle budget" setting="maxTriangles" placeholder="No limit" />
{/if}
{#if has('maxTextureSize')}
  <NumberField label="Largest texture" setting="maxTextureSize" placeholder="No limit, or pixels" />
{/if}
{#if has('compression')}
  <SelectField
    label="Compression"
    choices={[
      ['none', 'None'],
      ['meshopt', 'meshopt'],
      ['draco', 'Draco'],
    ]}
    bind:value={preferences.exportSettings.compression}
  />
{/if}
{#if has('size')}<NumberField label="Pixels square" setting="size" />{/if}
{#if switches.length > 0}
  <div>
    {#each switches as [option, text] (option)}
      <label>
        <input type="checkbox" bind:checked={preferences.exportSettings[option]} />
        {text}
      </label>
    {/each}
  </div>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    grid-column: 2 / -1;
    gap: var(--space-1) var(--space-5);
  }
</style>
