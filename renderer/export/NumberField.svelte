<!-- A label and a field for a number, as two cells of the form. -->
<script lang="ts">
  import { SETTING_RANGES } from '../../shared/export-settings.ts';
  import { preferences } from '../state/preferences.svelte.ts';

  interface Props {
    label: string;
    setting: keyof typeof SETTING_RANGES;
    /** What an empty field means. Without it, a number is needed. */
    placeholder?: string;
  }

  const { label, setting, placeholder }: Props = $props();
  const id = $props.id();
</script>

<label class="soft" for={id}>{label}</label>
<input
  {id}
  class="field"
  type="number"
  min={SETTING_RANGES[setting][0]}
  max={SETTING_RANGES[setting][1]}
  step={setting === 'scale' ? 'any' : 1}
  required={placeholder === undefined}
  {placeholder}
  bind:value={preferences.exportSettings[setting]}
/>
