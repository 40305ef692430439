<!-- One of a few, side by side. -->
<script lang="ts" generics="T extends string">
  interface Props {
    label: string;
    options: { value: T; label: string }[];
    value: T;
  }

  let { label, options, value = $bindable() }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label>
      <input type="radio" {name} value={option.value} bind:group={value} />{option.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    height: var(--control);
    padding: 2px;
    border-radius: var(--radius);
    background: var(--line);
  }

  label {
    position: relative;
    display: grid;
    place-items: center;
    padding: 0 10px;
    border-radius: 4px;
    font-weight: 500;
  }

  label:has(:checked) {
    background: var(--page);
  }

  input {
    position: absolute;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: 4px;
    appearance: none;
  }
</style>
