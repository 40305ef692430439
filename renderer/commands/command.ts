import type { CommandName } from '../../shared/commands.ts';
import { showFailure } from '../state/notices.svelte.ts';

/** Something that a key, a menu or the palette can ask for. */
export interface Command extends CommandName {
  /** Enough under a submenu's heading. */
  shortLabel?: string;
  run(): unknown;
  enabled?(): boolean;
  /** For a switch, or one of several choices. */
  checked?(): boolean;
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}

export async function run(command: Command): Promise<void> {
  try {
    if (isEnabled(command)) await command.run();
  } catch (error) {
    showFailure(error);
  }
}
