// Runs in the page, so that no time is measured across the test driver.
/* global document, MutationObserver, PointerEvent, requestAnimationFrame */
globalThis.probes = (() => {
  const STAGE = 'section[aria-label=Preview]';
  const SHOWN_MODEL = `${STAGE}[aria-busy=false] [role=application][tabindex="0"]`;
  const frame = () => new Promise(requestAnimationFrame);
  const tiles = () => [...document.querySelectorAll('[role=listbox] [role=option]')];
  const pictures = () => tiles().filter((it) => it.querySelector('img')?.naturalWidth);
  const until = async (isDone) => {
    const deadline = performance.now() + 60_000;
    while (!isDone()) {
      if (performance.now() > deadline) throw new Error(`Never true: ${isDone}`);
      await frame();
    }
  };
  const scroller = () => document.querySelector('[role=listbox]');
  const tileAt = async (position) => {
    const tile = () => tiles().find((it) => Number(it.ariaPosInSet) === position);
    await until(() => {
      if (!tile()) scroller().scrollTop += 100;
      return tile()?.querySelector('img');
    });
    return tile();
  };

  return {
    /** The time of day. A few files can't be read, and have no picture. */
    async thumbnailsShown() {
      await until(() => pictures().length > tiles().length * 0.8);
      return Date.now();
    },

    /** As with the wheel, and then as with the scroll bar's thumb, to the end. */
    async scroll(steps) {
      const [list, tasks, nodes] = [scroller(), [], []];
      const observer = new PerformanceObserver((all) => tasks.push(...all.getEntries()));
      observer.observe({ type: 'longtask' });
      for (const stride of [100, list.scrollHeight / steps]) {
        for (let step = 1; step <= steps; step++) {
          list.scrollTop += stride;
          await frame();
          if (step % 10 > 0) continue;
          await this.thumbnailsShown();
          nodes.push(document.querySelectorAll('*').length);
        }
      }
      await until(() => tiles().some((it) => it.ariaPosInSet === it.ariaSetSize));
      tasks.push(...observer.takeRecords());
      return { tasks: tasks.map((it) => it.duration), nodes };
    },

    /** Milliseconds from a click on a tile until the frame that shows its model. */
    async preview(position, pointing) {
      const tile = await tileAt(position);
      tile.dispatchEvent(new PointerEvent('pointermove', { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve, pointing));
      // The model before stays on the stage until this one starts to load.
      let hasBegun = false;
      const observer = new MutationObserver((changes) => {
        hasBegun ||= changes.some(({ target }) => target.matches(STAGE));
      });
      observer.observe(document.body, { subtree: true, attributeFilter: ['aria-busy'] });
      const start = performance.now();
      tile.click();
      await until(() => hasBegun && document.querySelector(SHOWN_MODEL));
      await frame();
      observer.disconnect();
      return performance.now() - start;
    },
  };
})();
