import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Courtesy } from './courtesy.ts';

it('waits while requests keep coming, but not for ever', async () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const courtesy = new Courtesy();
  await courtesy.giveWay();

  await courtesy.during(() => {});
  const goOn = vi.fn();
  const waiting = courtesy.giveWay().then(goOn);
  for (; now < 240; now += 10) {
    await courtesy.during(() => {});
    await nextTurn();
  }
  expect(goOn).not.toHaveBeenCalled();
  now = 1000;
  await courtesy.during(() => {});
  await waiting;
});
