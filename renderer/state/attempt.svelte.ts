import { toFailure } from '../../shared/problem.ts';

/** What a dialog asks of the engine. It shows a failure itself, since it covers the notices. */
export class Attempt {
  isBusy = $state(false);
  failure = $state<string>();

  /** Gives whether it succeeded. */
  async run(work: () => Promise<unknown>): Promise<boolean> {
    this.isBusy = true;
    this.failure = undefined;
    try {
      await work();
      return true;
    } catch (error) {
      this.failure = toFailure(error).message;
      return false;
    } finally {
      this.isBusy = false;
    }
  }
}
