import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import {
  boxOf,
  drag,
  hover,
  open,
  pick,
  plotted,
  press,
  reload,
  revisit,
  textOf,
  visit,
} from "./visit";

const fixture = (path) => fileURLToPath(new URL(path, import.meta.url));
const v1 = readFileSync(fixture("../fixtures/v1.kymo-layout.json"), "utf8");
const table = (start, scale) =>
  `time,a,b\n${Array.from({ length: 11 }, (_, i) => `${start + i},${scale * i},${-i}\n`).join("")}`;
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const both = [file("one.csv", table(0, 1)), file("two.csv", table(100, 10))];
const pickAll = (page, files) => page.setInputFiles("body > input[type=file]", files);
const widthOf = async (page, selector) => (await boxOf(page.locator(selector))).width;

async function choose(page, opener, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, opener)]);
  await chooser.setFiles(files);
}

async function shift(page, name, seconds) {
  const old = await page.locator(".stack").elementHandle();
  await page.getByLabel(`Shift of ${name}`).fill(seconds);
  await page.keyboard.press("Enter");
  await old.waitForElementState("hidden");
}

/** Selects a range and zooms to it. Returns a function that reads what the page shows of both. */
async function zoomIn(page) {
  const shown = async () => [
    await page.locator(".duration").innerText(),
    await page.locator(".axis").innerText(),
  ];
  await drag(page, 0.2, 0.4);
  const whole = await page.locator(".axis").innerText();
  await page.locator(".stack").press("Enter");
  await expect.poll(() => page.locator(".axis").innerText()).not.toBe(whole);
  return shown;
}

test("two logs start together, and can be shifted, replaced and closed", async () => {
  const { page } = await visit();
  await pickAll(page, both);
  await plotted(page).toEqual(["a", "B: a", "b", "B: b"]);
  await textOf(page.locator(".channel-list")).toBe("A one.csv a b B two.csv a b");
  await hover(page, 0.5);
  await textOf(page.locator(".value")).toBe("5 50 -5 -5");
  await shift(page, "two.csv", "-98");
  await hover(page, 0.5);
  await textOf(page.locator(".value")).toBe("6 40 -6 -4");

  await choose(page, "Replace two.csv", file("three.csv", table(7, 100)));
  await textOf(page.locator("header strong")).toBe("one.csv three.csv");
  await hover(page, 0.5);
  await textOf(page.locator(".value")).toBe("5 500 -5 -5");
  await press(page, "Close one.csv");
  await plotted(page).toEqual(["a", "b"]);
  await hover(page, 0.5);
  await textOf(page.locator(".value")).toBe("500 -5");
  await press(page, "Close three.csv");
  await textOf(page.locator(".welcome")).toContain("Drop a log");
});

test("each refused file is named, and the good one opens", async () => {
  const { page } = await visit();
  await pickAll(page, [file("x.csv", ""), both[0], file("y.csv", "")]);
  await plotted(page).toEqual(["a", "b"]);
  await textOf(page.locator(".failure [role=alert]")).toMatch(/^x.csv could not.*y.csv could not/);
});

test("a layout is carried to a fresh profile", async () => {
  const { page } = await visit();
  await open(page, "one.csv", table(0, 1));
  await page.getByRole("checkbox", { name: "a", exact: true }).click();
  await page.getByLabel("Formula").fill("a + b");
  await press(page, "Add");
  await plotted(page).toEqual(["b", "a + b"]);
  await page.getByLabel("Resize the left column").press("ArrowRight");
  await press(page, "Math channels");
  const width = await widthOf(page, ".side-column");
  await press(page, "Layout");
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, "Save layout")]);
  expect(saved.suggestedFilename()).toBe("one.kymo-layout.json");

  const { page: fresh } = await visit();
  await open(fresh, "two.csv", table(100, 10));
  await plotted(fresh).toEqual(["a", "b"]);
  expect(await widthOf(fresh, ".side-column")).toBeCloseTo(width - 24, 0);
  await press(fresh, "Layout");
  await choose(fresh, "Load layout…", await saved.path());
  await plotted(fresh).toEqual(["b", "a + b"]);
  expect(await widthOf(fresh, ".side-column")).toBe(width);
  expect(await fresh.getByLabel("Formula").isHidden()).toBe(true);
});

test("a version 1 layout waits for its log, and a later or damaged one is reported", async () => {
  const { page } = await visit();
  await pick(page, "mine.json", v1);
  await textOf(page.locator(".waiting")).toContain("mine.json");
  await open(page, "one.csv", table(0, 1));
  await plotted(page).toEqual(["twice", "b"]);
  expect(await widthOf(page, ".side-column")).toBe(260);
  await pick(page, "next.json", v1.replace('"version": 1', '"version": 2'));
  await textOf(page.locator(".failure")).toContain("next.json is a layout of version 2");
  await plotted(page).toEqual(["twice", "b"]);
  await pick(page, "bent.json", v1.replace("260", '"wide"'));
  await textOf(page.locator(".warnings summary")).toContain('"room.side-column"');
});

test("dropped logs come back after a reload, with their shift and view", async () => {
  const { page } = await visit();
  await pickAll(page, both);
  await shift(page, "two.csv", "-98");
  const shown = await zoomIn(page);
  const before = await shown();
  await reload(page);
  await plotted(page).toEqual(["a", "B: a", "b", "B: b"]);
  await expect.poll(shown).toEqual(before);
  expect(await page.getByLabel("Shift of two.csv").inputValue()).toBe("-98");
});

test("a served log comes back after a reload, with its view and cursor", async () => {
  const log = fixture("../../../packages/io-motec/fixtures/simulated.ld");
  const { page } = await visit({ log, query: "?file=run.ld" });
  await plotted(page).not.toEqual([]);
  const shown = await zoomIn(page);
  await page.mouse.move(0, 0);
  await page.locator(".stack").press("End");
  await textOf(page.locator(".value")).toMatch(/\d/);
  const before = [await shown(), await page.locator(".clock").innerText()];
  await reload(page);
  await expect
    .poll(async () => [await shown(), await page.locator(".clock").innerText()])
    .toEqual(before);
});

test("a log that was not kept gets its view back when it is opened again", async () => {
  const { page } = await visit();
  await open(page, "one.csv", table(0, 1));
  const shown = await zoomIn(page);
  const before = await shown();
  await revisit(page, "one.csv", table(0, 1));
  await expect.poll(shown).toEqual(before);
});

test("in a small window, runs and warnings leave the plots most of the room", async () => {
  const { page } = await visit({ viewport: { width: 1024, height: 700 } });
  const heightOf = async (selector) => (await boxOf(page.locator(selector))).height;
  await press(page, "Open simulated runs");
  await page.locator(".run-results table").waitFor({ timeout: 20_000 });
  const runs = await heightOf(".runs");
  expect(runs).toBeLessThan(0.2 * 700);
  const { x, y } = await boxOf(page.locator(".runs > .grip"));
  await page.mouse.move(x + 100, y + 3);
  await page.mouse.down();
  await page.mouse.move(x + 100, y - 47);
  await page.mouse.up();
  expect(await heightOf(".runs")).toBeCloseTo(runs + 50, -0.5);
  await press(page, "Fold the left column");
  expect(await widthOf(page, ".side-column")).toBeLessThan(20);

  await open(page, "rough.csv", "time,a\n0,1\n1,2\nbroken\n2,3\n");
  const plots = await heightOf(".stack");
  await page.locator(".warnings > summary").click();
  await page.getByRole("button", { name: "Read again" }).first().waitFor();
  expect(await heightOf(".stack")).toBe(plots);
});
