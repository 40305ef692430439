import { app } from 'electron';

/**
 * Told to use SwiftShader, Chromium takes it for a GPU and draws the whole page with it, at half the
 * speed of its own software. Only WebGL needs it. Must be called before the app is ready.
 */
export function spareSoftwareGraphics(): void {
  const { commandLine } = app;
  if (commandLine.getSwitchValue('use-angle') === 'swiftshader')
    commandLine.appendSwitch('disable-gpu-compositing');
}
