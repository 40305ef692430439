import { desktop } from './desktop.ts';

export function copyText(text: string): Promise<void> {
  return desktop ? desktop.copyText(text) : navigator.clipboard.writeText(text);
}
