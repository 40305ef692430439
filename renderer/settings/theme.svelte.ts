import { MediaQuery } from 'svelte/reactivity';
import type { Theme } from '../../shared/desktop.ts';
import { desktop } from '../engine/desktop.ts';
import { preferences } from '../state/preferences.svelte.ts';

export const THEMES: { value: Theme; label: string }[] = [
  { value: 'system', label: 'System' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
];

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

export function followTheme(): void {
  let told = preferences.theme;
  $effect.pre(() => {
    const { theme } = preferences;
    const system = systemIsDark.current ? 'dark' : 'light';
    document.documentElement.dataset.theme = theme === 'system' ? system : theme;
    // The desktop app remembers it too, for its frame.
    if (theme !== told) void desktop?.setTheme((told = theme));
  });
}
