<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { untrack } from 'svelte';
  import { answer } from '../../shared/answer.ts';
  import { MOST_QUESTIONS, type Question } from '../../shared/api.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import { api, byId } from '../engine/api.ts';
  import { edits } from '../labels/edits.svelte.ts';
  import Dialog from '../parts/Dialog.svelte';
  import Message from '../parts/Message.svelte';
  import { Attempt } from '../state/attempt.svelte.ts';
  import { coalesce } from '../state/coalesce.ts';
  import { library } from '../state/library.svelte.ts';
  import QuestionCard from './QuestionCard.svelte';

  const { count, onclose }: { count: number; onclose: () => void } = $props();
  const attempt = new Attempt();
  let questions = $state.raw<Question[]>();
  let list: HTMLElement;

  /** One candidate, with the same bytes, that no other lost file could be. */
  const plain = $derived.by(() => {
    const claimed = questions?.flatMap((it) => it.candidates.map(({ id }) => id)) ?? [];
    return (questions ?? []).filter(
      ({ candidates: [only, second] }) =>
        only?.reason === 'same-bytes' &&
        !second &&
        claimed.indexOf(only.id) === claimed.lastIndexOf(only.id),
    );
  });

  const reload = coalesce(async () => {
    questions = await answer(api.questions.$get()).catch(() => questions);
  });

  $effect(() => {
    void library.overview;
    untrack(reload);
  });

  function send(answers: { id: number; asset: number | null }[]): void {
    if (attempt.isBusy) return;
    // The button that was pressed is about to go.
    list.focus();
    void attempt.run(async () => {
      for (const { id, asset } of answers) {
        const request = { ...byId(id), json: { asset } };
        await edits.inTurn(() => answer(api.questions[':id'].$post(request)));
        questions = questions?.filter((it) => it.id !== id);
      }
    });
  }
</script>

<Dialog title="Did these files move?" wide failure={attempt.failure} {onclose}>
  {#if questions?.length}
    <p class="soft">
      Their tags and other data are kept, and go to the file that you choose.
      <!-- With fewer, a higher count is only behind the answers just given. -->
      {#if count > questions.length && questions.length >= MOST_QUESTIONS}
        These are the first {questions.length} of {formatCount(count)}.
      {/if}
    </p>
  {/if}
  <div bind:this={list} tabindex="-1" data-first>
    {#each questions ?? [] as question (question.id)}
      <QuestionCard {question} onanswer={(asset) => send([{ id: question.id, asset }])} />
    {:else}
      {#if questions}<Message icon={CircleCheck} title="No questions are left" />{/if}
    {/each}
  </div>
  {#snippet actions()}
    {#if plain.length > 0}
      <button
        class="button apart"
        title="Where only one file has the same contents"
        disabled={attempt.isBusy}
        onclick={() => send(plain.map(({ id, candidates }) => ({ id, asset: candidates[0].id })))}
      >
        Accept {counted(plain.length, 'exact match', 'exact matches')}
      </button>
    {/if}
    <button class="button" onclick={onclose}>{questions?.length ? 'Decide later' : 'Done'}</button>
  {/snippet}
</Dialog>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    overflow-y: auto;
    outline: none;
  }
</style>
