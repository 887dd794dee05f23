import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launch, type Site, serve } from "./browser";

let browser: Browser;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser?.close());

export interface VisitOptions extends BrowserContextOptions {
  readonly log?: string;
  /** More files to serve, by their paths beside the page. */
  readonly served?: Readonly<Record<string, string>>;
  readonly query?: string;
  /** Console errors that the test provokes. Any other fails it. */
  readonly expected?: RegExp;
}

/** The page in a fresh browser profile, for one test. */
export async function visit({
  log,
  served,
  query = "",
  expected,
  ...context
}: VisitOptions = {}): Promise<{ page: Page; site: Site }> {
  const site: Site = await serve(log, served);
  const page: Page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...context });
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    site.close();
    expect(errors.filter((error) => !expected?.test(error))).toEqual([]);
  });
  await page.goto(site.url + query);
  return { page, site };
}

export function pick(page: Page, name: string, content: string | Uint8Array): Promise<void> {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
  return page.setInputFiles("body > input[type=file]", file);
}

/** Resolves once the page is built anew with this log, also if one of that name was open. */
export async function open(page: Page, name: string, content: string | Uint8Array): Promise<void> {
  const before = await page.locator("main > *").elementHandle();
  await pick(page, name, content);
  await before?.waitForElementState("hidden");
  await page.locator("header").getByText(name).waitFor();
}

/** Reloads a tab that has logs, once it has stored them, so that they come back by themselves. */
export async function reload(page: Page): Promise<void> {
  await expect.poll(() => page.evaluate(() => sessionStorage.length)).toBe(1);
  await page.reload();
}

/**
 * Opens a log as on a later visit, when the layout is remembered but the logs are not. After a mere
 * reload the tab's old logs would open too, and the page would be built twice.
 */
export async function revisit(
  page: Page,
  name: string,
  content: string | Uint8Array,
): Promise<void> {
  await page.addInitScript(() => sessionStorage.clear());
  await page.reload();
  await open(page, name, content);
}

/** The place of an element, once it is shown and has stopped moving. */
export async function boxOf(
  locator: Locator,
): Promise<{ x: number; y: number; width: number; height: number }> {
  await locator.scrollIntoViewIfNeeded();
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} was taken off the page`);
  return box;
}

export function press(page: Page, name: string): Promise<void> {
  return page.getByRole("button", { name, exact: true }).click();
}

export function textOf(locator: Locator) {
  return expect.poll(async () => (await locator.allInnerTexts()).join(" ").replace(/\s+/g, " "));
}

export function plotted(page: Page) {
  return expect.poll(() => page.locator(".entry .name").allInnerTexts());
}

/** Moves the mouse to a fraction of the first plot's width. */
export async function hover(page: Page, fraction: number): Promise<void> {
  const box = await boxOf(page.locator(".panel .u-over").first());
  await page.mouse.move(box.x + fraction * box.width, box.y + box.height / 2, { steps: 2 });
}

export async function drag(page: Page, from: number, to: number): Promise<void> {
  await hover(page, from);
  await page.mouse.down();
  await hover(page, to);
  await page.mouse.up();
}

/** How high the first plot's blue line reaches between two fractions of its width: 0 to 1, or -1. */
export function lineHeight(page: Page, from: number, to: number): Promise<number> {
  return page.evaluate(
    ([left, right]) => {
      const canvas = document.querySelector(".panel canvas") as HTMLCanvasElement;
      const area = document.querySelector(".panel .u-over") as HTMLElement;
      const [x, width] = [
        area.offsetLeft + left * area.offsetWidth,
        (right - left) * area.offsetWidth,
      ];
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy?.drawImage(canvas, 0, 0);
      const image = copy?.getImageData(x, area.offsetTop, width, area.offsetHeight) as ImageData;
      const { data } = image;
      for (let i = 0; i < data.length; i += 4) {
        if (data[i + 3] > 60 && data[i + 2] - data[i] > 100) return 1 - i / data.length;
      }
      return -1;
    },
    [from, to],
  );
}
