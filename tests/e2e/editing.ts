import type { Locator, Page } from '@playwright/test';
import { expectAccessible } from './accessibility';
import { expect } from './harness';

export async function expectAccessibleInBothThemes(page: Page): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await expectAccessible(page);
  }
}

/** The grid cell in the row with this code, under this heading. */
export async function cellAt(page: Page, code: string, heading: string): Promise<Locator> {
  await expect(page.getByRole('grid')).toBeVisible();
  const headings = await page.getByRole('columnheader').locator('span').allInnerTexts();
  const row = page
    .getByRole('row')
    .filter({ has: page.locator('.frozen').getByText(code, { exact: true }) });
  return row.getByRole('gridcell').nth(headings.indexOf(heading));
}

/** Through the real clipboard, as from another program. */
export async function paste(page: Page, text: string): Promise<void> {
  await page.evaluate((copied) => {
    const write = (event: ClipboardEvent) => {
      event.clipboardData!.setData('text/plain', copied);
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener('copy', write, { capture: true, once: true });
  }, text);
  await page.keyboard.press('ControlOrMeta+C');
  await page.keyboard.press('ControlOrMeta+V');
}

/** Onto the window, by file name. */
export async function drop(page: Page, files: Record<string, string | Buffer>): Promise<void> {
  const encoded = Object.entries(files).map(([name, data]) => [
    name,
    Buffer.from(data).toString('base64'),
  ]);
  await page.evaluate((entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, data] of entries) {
      dataTransfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
    }
    document.body.dispatchEvent(
      new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
    );
  }, encoded);
}
