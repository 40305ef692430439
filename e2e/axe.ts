import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

/** Fails the test, without stopping it, for each serious violation in either theme. */
export async function expectAccessible(page: Page, view: string) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    // Loading axe takes longer than a check, so the page keeps it.
    const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
    // The other mode opens a second page, which Electron can't.
    const axe = new AxeBuilder({ page, axeSource }).setLegacyMode();
    axe.options({ resultTypes: ['violations'] });
    // The themes differ only in their colours.
    if (colorScheme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
    const violations = async () =>
      (await axe.analyze()).violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    // A view may still be filling in: a tile has no name until its card has come.
    await expect.configure({ soft: true }).poll(violations, `${view}, ${colorScheme}`).toEqual([]);
  }
}
