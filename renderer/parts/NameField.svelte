<!-- The label and the field for a name, as two cells of a dialog's form. It takes the focus. -->
<script lang="ts">
  let { value = $bindable() }: { value: string } = $props();
  const id = $props.id();
</script>

<label class="soft" for={id}>Name</label>
<input {id} class="field" maxlength="200" autocomplete="off" data-first bind:value />
