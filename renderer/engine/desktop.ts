import type { DesktopBridge } from '../../shared/desktop.ts';

/** Absent in a browser. */
export const { desktop } = window as { desktop?: DesktopBridge };
