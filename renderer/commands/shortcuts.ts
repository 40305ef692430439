import type { CommandName } from '../../shared/commands.ts';

const IS_MAC = navigator.userAgent.includes('Mac OS');
const MAC_SIGNS: Record<string, string> = { CmdOrCtrl: '⌘', Shift: '⇧' };

export function commandForKey<T extends CommandName>(
  event: KeyboardEvent,
  commands: T[],
): T | undefined {
  if (event.altKey || event.isComposing) return undefined;
  const key = keyOf(event);
  const pressed = [
    // Some layouts need Shift for a digit.
    event.shiftKey && !/^\d$/.test(key) && 'Shift',
    (event.ctrlKey || event.metaKey) && 'CmdOrCtrl',
    key,
  ];
  const shortcut = pressed.filter(Boolean).join('+');
  return commands.find((it) => it.shortcut === shortcut);
}

function keyOf({ key, code, ctrlKey, metaKey }: KeyboardEvent): string {
  if (key === ' ') return 'Space';
  if (key.length > 1) return key;
  // With Ctrl, a Cyrillic letter or a French "&" stands for the Latin letter or digit of its key.
  const place = /^Digit(\d)$/.exec(code) ?? (key > '~' ? /^Key(\w)$/.exec(code) : null);
  return (ctrlKey || metaKey) && place ? place[1] : key.toUpperCase();
}

/** As this system writes it. */
export function formatShortcut(shortcut: string): string {
  const keys = shortcut.replace('Escape', 'Esc').split('+');
  if (IS_MAC) return keys.map((key) => MAC_SIGNS[key] ?? key).join('');
  return keys.join('+').replace(/^(Shift\+)?CmdOrCtrl\+/, 'Ctrl+$1');
}
