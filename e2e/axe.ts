import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

const NAMELESS_TILE = /^aria-toggle-field-name: [^>]*id="tile-/;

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
    const violations = new Set<string>();
    // A tile has no name until its card has come. That is the one thing that may still mend itself.
    const namelessTiles = async () => {
      const serious = (await axe.analyze()).violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
      for (const it of serious) if (!NAMELESS_TILE.test(it)) violations.add(it);
      return serious.filter((it) => NAMELESS_TILE.test(it));
    };
    const where = `${view}, ${colorScheme}`;
    await expect.configure({ soft: true }).poll(namelessTiles, where).toEqual([]);
    expect.soft([...violations], where).toEqual([]);
  }
}
