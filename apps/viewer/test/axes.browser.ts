import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import {
  boxOf,
  drag,
  hover,
  lineHeight,
  open,
  plotted,
  press,
  revisit,
  textOf,
  visit,
} from "./visit";

const table = (header, row, length = 101) =>
  `time,${header}\n${Array.from({ length }, (_, t) => `${t},${row(t)}\n`).join("")}`;
const ramps = table("a (km/h),b (°C)", (t) => `${1.609344 * t},${100 - t}`);
const heightAt = (page, at) => expect.poll(() => lineHeight(page, at - 0.002, at + 0.002));

async function opened(content = ramps, options = {}) {
  const { page } = await visit(options);
  await open(page, "log.csv", content);
  await heightAt(page, 0.5).toBeGreaterThan(0);
  return page;
}

async function type(page, button, fields) {
  await press(page, button);
  for (const [name, text] of Object.entries(fields))
    await page.getByRole("dialog").getByLabel(name, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

async function choose(page, quantity, unit) {
  await press(page, "Units");
  await page.getByLabel(`Show ${quantity} in`).selectOption(unit);
  await page.keyboard.press("Escape");
}

test("a range is typed, checked, dragged, zoomed and remembered", async () => {
  const page = await opened(table("a", (t) => t));
  await type(page, "Range of a", { Min: "5", Max: "1" });
  await textOf(page.locator(".popup [role=alert]")).toBe("Min must be less than max.");
  await page.keyboard.press("Escape");
  await type(page, "Range of a", { Min: "0", Max: "200" });
  await heightAt(page, 0.5).toBeCloseTo(0.25, 1);
  const { x, y, height } = await boxOf(page.locator(".value-axis"));
  await page.mouse.move(x + 30, y + height * 0.75);
  await page.mouse.down();
  await page.mouse.move(x + 30, y + height * 0.5, { steps: 3 });
  await page.mouse.up();
  await heightAt(page, 0.5).toBeCloseTo(0.5, 1);
  await page.mouse.wheel(0, -300);
  await heightAt(page, 0.9).toBeCloseTo(0.9, 1);
  await page.keyboard.press("-");
  await heightAt(page, 0.9).toBeCloseTo(0.7, 1);
  await revisit(
    page,
    "log.csv",
    table("a", (t) => t),
  );
  await heightAt(page, 0.9).toBeCloseTo(0.7, 1);
});

test("a glitch does not flatten the plot, and is pointed out", async () => {
  const page = await opened(table("a (G)", (t) => (t === 100 ? -318 : t / 1000), 1001));
  await heightAt(page, 0.5).toBeCloseTo(0.5, 1);
  await textOf(page.locator(".off-plot")).toBe("▼ -318 G off the plot");
  await page.locator(".off-plot").click();
  await heightAt(page, 0.5).toBeGreaterThan(0.9);
  await press(page, "Range of a (G)");
  await press(page, "Fit without spikes");
  await heightAt(page, 0.5).toBeCloseTo(0.5, 1);
});

test("two cursors give differences, and bounds are typed", async () => {
  const page = await opened();
  await hover(page, 0.2);
  await page.locator(".stack").press("d");
  await hover(page, 0.7);
  await textOf(page.locator(".time-difference")).toBe("Δt +50 s");
  await textOf(page.locator(".difference")).toBe("Δ +80.4672 Δ -50");
  await drag(page, 0.2, 0.9);
  await hover(page, 0.7);
  await textOf(page.locator(".time-difference")).toBe("Δt -20 s");
  await type(page, "Bounds", {
    "View from": "20",
    "View to": "1:00",
    "Selection from": "30",
    "Selection to": "42.5",
  });
  await textOf(page.locator(".tick")).toMatch(/^20 .* 60$/);
  await textOf(page.locator(".duration")).toBe("12.5 s selected");
  await type(page, "Bounds", { "View from": "soon" });
  await textOf(page.locator(".popup [role=alert]")).toContain("View from: type a time");
});

test("display units reach the cursor, the figures and a typed range, and are remembered", async () => {
  const page = await opened();
  await type(page, "Range of a (km/h)", { Min: "0", Max: "321.8688" });
  await choose(page, "speed", "mph");
  await choose(page, "temperature", "°F");
  await heightAt(page, 0.5).toBeCloseTo(0.25, 1);
  await type(page, "Bounds", { "Selection from": "0", "Selection to": "100" });
  await textOf(page.locator(".figures")).toMatch(
    /^min 0 max 100 mean 50 integral 2235.2 m min 32 max 212 mean 122 /,
  );
  await revisit(page, "log.csv", ramps);
  await hover(page, 0.7);
  await textOf(page.locator(".reading")).toBe("70 mph 86 °F");
});

test("unlike units share a plot on two axes, and the plots save as SVG and PNG", async () => {
  const page = await opened();
  await press(page, "Move b");
  await press(page, "To the plot of a");
  await revisit(page, "log.csv", ramps);
  await plotted(page).toEqual(["a", "b"]);
  expect(await page.locator(".panel").count()).toBe(1);
  expect(await page.locator(".value-axis").count()).toBe(2);
  await type(page, "Range of b (°C)", { Min: "0", Max: "4000" });
  const saved = async (format) => {
    const button = page.locator(".toolbar").getByLabel(`Save as ${format}`);
    const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
    expect(file.suggestedFilename()).toBe(`log-plots.${format.toLowerCase()}`);
    return readFile(await file.path());
  };
  expect(String(await saved("SVG"))).toMatch(/class="right-axis".*>4000<.*°C/s);
  const png = await saved("PNG");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2400]);
  // A blank picture of this size takes far fewer bytes.
  expect(png.length).toBeGreaterThan(60_000);
});

test("hovering moves nothing, and grid lines follow a resize", async () => {
  const page = await opened(ramps, { viewport: { width: 1024, height: 700 } });
  await press(page, "Join the plot above");
  const boxes = () =>
    page
      .locator(".toolbar button, .entry, .u-over")
      .evaluateAll((all) => all.map((one) => JSON.stringify(one.getBoundingClientRect())));
  await heightAt(page, 0.5).toBeGreaterThan(0);
  const before = await boxes();
  await hover(page, 0.77);
  await textOf(page.locator(".reading")).toContain("123.919488");
  expect(await boxes()).toEqual(before);

  const ticks = await page.locator(".tick").count();
  await page.setViewportSize({ width: 2000, height: 700 });
  await expect.poll(() => page.locator(".tick").count()).toBeGreaterThan(ticks);
  const gridLines = (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(70, 9, canvas.width - 120, 1);
    return data.filter((alpha, i) => i % 4 === 3 && alpha > 0 && !data[i - 4]).length;
  };
  await expect
    .poll(() => page.locator(".panel canvas").evaluate(gridLines))
    .toBe(await page.locator(".tick").count());
});
