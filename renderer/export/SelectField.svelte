<!-- A label and a list to choose from, as two cells of the form. -->
<script lang="ts" generics="T">
  interface Props {
    label: string;
    value: T;
    choices: [value: T, text: string][];
    disabled?: boolean;
  }

  let { label, value = $bindable(), choices, disabled }: Props = $props();
  const id = $props.id();
</script>

<label class="soft" for={id}>{label}</label>
<select {id} class="field" {disabled} bind:value>
  {#each choices as [choice, text] (choice)}<option value={choice}>{text}</option>{/each}
</select>
