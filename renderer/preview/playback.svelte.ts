/** Where the preview is in an animation. */
export class Playback {
  /** Empty until the model has been loaded with its animation. */
  clips = $state.raw<{ name: string; duration: number }[]>([]);
  /** With none, the model is in its rest pose. */
  clip = $state<number>();
  seconds = $state(0);
  isPlaying = $state(false);
  readonly duration = $derived(this.clips[this.clip ?? 0]?.duration ?? 0);

  /** Goes on with the clip that it was in, if one of that name is still in its place. */
  setClips(clips: Playback['clips']): void {
    const at = this.clip ?? 0;
    if (clips.length === 0 || clips[at]?.name !== this.clips[at]?.name) this.stop();
    this.clips = clips;
    this.seconds = Math.min(this.seconds, this.duration);
  }

  stop(): void {
    this.clip = undefined;
    this.seconds = 0;
    this.isPlaying = false;
  }

  /** Advances the time with every frame, until the function that it gives is called. */
  run(): () => void {
    let before: number | undefined;
    const step = (now: number): void => {
      this.seconds = (this.seconds + (now - (before ?? now)) / 1000) % this.duration || 0;
      before = now;
      request = requestAnimationFrame(step);
    };
    let request = requestAnimationFrame(step);
    return () => cancelAnimationFrame(request);
  }
}
