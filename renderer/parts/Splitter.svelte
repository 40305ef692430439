<!-- The line between two panes, which resizes one of them. -->
<script lang="ts">
  interface Props {
    label: string;
    size: number;
    min: number;
    max: number;
    /** The way in which the pane grows. */
    grows: 'right' | 'left' | 'down';
  }

  const KEY_STEP = 16;

  let { label, size = $bindable(), min, max, grows }: Props = $props();
  let grip: { at: number; size: number } | undefined;

  function position({ clientX, clientY }: PointerEvent): number {
    return grows === 'down' ? clientY : grows === 'right' ? clientX : -clientX;
  }

  /** A low window leaves a pane less than its size. Side panes share that loss, and would jump. */
  function startingSize({ previousElementSibling: pane }: HTMLElement): number {
    return grows === 'down' && pane ? pane.getBoundingClientRect().height : size;
  }

  function resize(to: number): void {
    size = Math.round(Math.min(max, Math.max(min, to)));
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    grip = { at: position(event), size: startingSize(event.currentTarget) };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  /** The browser would start to drag whatever slides under the place that was pressed. */
  function onmousedown(event: MouseEvent): void {
    event.preventDefault();
  }

  function onkeydown({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (!key.startsWith('Arrow')) return;
    const isGrowing = key.toLowerCase() === `arrow${grows}`;
    resize(isGrowing ? size + KEY_STEP : startingSize(currentTarget) - KEY_STEP);
  }
</script>

<!-- A separator that takes the focus is a widget, which the compiler's check doesn't know. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  role="separator"
  tabindex="0"
  class={{ across: grows === 'down' }}
  aria-label={label}
  aria-orientation={grows === 'down' ? 'horizontal' : 'vertical'}
  aria-valuenow={size}
  aria-valuemin={min}
  aria-valuemax={max}
  {onpointerdown}
  {onmousedown}
  onpointermove={(event) => grip && resize(grip.size + position(event) - grip.at)}
  onlostpointercapture={() => (grip = undefined)}
  {onkeydown}
></div>

<style>
  div {
    position: relative;
    z-index: 1;
    flex: 0 0 1px;
    background: var(--line);
    cursor: col-resize;
    touch-action: none;
  }

  div::after {
    position: absolute;
    inset: 0 -3px;
    content: '';
  }

  .across {
    cursor: row-resize;
  }

  .across::after {
    inset: -3px 0;
  }

  div:hover {
    background: var(--accent);
  }
</style>
