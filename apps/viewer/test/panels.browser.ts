import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { boxOf, drag, hover, open, press, revisit, textOf, visit } from "./visit";

// For 100 s at 100 Hz: a ramp, a circle of radius 2 g, a 12.5 Hz tone, and a mode that changes at 25 s.
const rows = Array.from({ length: 10_001 }, (_, i) => {
  const t = i / 100;
  const [lat, long, tone] = [2 * Math.cos(t), 2 * Math.sin(t), Math.sin(25 * Math.PI * t)];
  return [t, 0.4 * t, lat, long, tone, t < 25 ? "<b>idle" : "run", 7].join();
});
const log = `time,speed (m/s),lat accel (g),long accel (g),tone (V),mode,flat\n${rows.join("\n")}\n`;

async function withPanel(name) {
  const { page } = await visit();
  await open(page, "made.csv", log);
  await press(page, `Add a ${name.toLowerCase()}`);
  return { page, panel: page.getByRole("group", { name, exact: true }) };
}

function settled(panel) {
  const busy = panel.page().locator(":is(.picture-canvas, .state-band)[aria-busy=true]");
  return expect.poll(() => busy.count()).toBe(0);
}

/** Points at fractions of a panel's plotting area, and gives what it reads there. */
async function readAt(panel, across, up) {
  await settled(panel);
  const { x, y, width, height } = await boxOf(panel.locator(".area"));
  await panel.page().mouse.move(x + across * width, y + (1 - up) * height);
  return panel.locator("output").innerText();
}

async function saved(panel, format) {
  const [download] = await Promise.all([
    panel.page().waitForEvent("download"),
    panel.getByRole("button", { name: `Save as ${format}` }).click(),
  ]);
  return readFile(await download.path());
}

const numbers = (text) => text.match(/-?\d[\d.e-]*/g).map(Number);

test("a scatter starts as the g-g diagram, draws a circle round, and marks the cursor", async () => {
  const { page, panel } = await withPanel("Scatter");
  expect(await panel.getByLabel("Across").inputValue()).toBe("lat accel");
  expect(await panel.getByLabel("Up").inputValue()).toBe("long accel");
  await settled(panel);
  const ring = await boxOf(panel.locator(".marks"));
  expect(ring.width / ring.height).toBeCloseTo(1, 1);
  await page.mouse.move(ring.x + ring.width, ring.y + ring.height / 2);
  const [x, y] = numbers(await panel.locator("output").innerText());
  expect(Math.hypot(x - 2, y)).toBeLessThan(0.1);

  await hover(page, 0.5);
  const dot = panel.locator(".at-cursor");
  const at = await boxOf(dot);
  const radius = Math.hypot(
    at.x + at.width / 2 - ring.x - ring.width / 2,
    at.y + at.height / 2 - ring.y - ring.height / 2,
  );
  expect(Math.abs(radius - ring.width / 2)).toBeLessThan(4);

  await panel.getByLabel("Across").selectOption("speed");
  await settled(panel);
  const wave = await boxOf(panel.locator(".marks"));
  expect(wave.width / wave.height).toBeGreaterThan(2);
});

test("a histogram gives the time at each value, in the view and then in the selection", async () => {
  const { page, panel } = await withPanel("Histogram");
  await panel.getByRole("combobox").selectOption("speed");
  expect(await readAt(panel, 0.51, 0.5)).toBe("20 to 21 m/s: 2.5%, 2.5 s");
  await panel.getByRole("combobox").selectOption("mode");
  expect(await readAt(panel, 0.25, 0.1)).toBe("<b>idle: 25%, 25 s");
  await drag(page, 0.2, 0.3);
  const [share, seconds] = numbers(await readAt(panel, 0.25, 0.1));
  expect(Math.abs(share - 50)).toBeLessThan(2);
  expect(seconds).toBeCloseTo(5, 0);
});

test("a spectrum finds a tone, and says why a channel has none", async () => {
  const { panel } = await withPanel("Spectrum");
  await panel.getByRole("combobox").selectOption("tone");
  await textOf(panel.locator("output")).toBe("peak at 12.5 Hz");
  // A unit sine has the power 1/2, which a Hann taper spreads over 1.5 bins of 100/2048 Hz.
  const [frequency, density] = numbers(await readAt(panel, Math.log(256) / Math.log(1024), 0.5));
  expect(frequency).toBe(12.5);
  expect(density).toBeCloseTo(0.5 / (1.5 * (100 / 2048)), 1);
  await panel.getByRole("combobox").selectOption("flat");
  await textOf(panel).toContain("flat is constant here");
  await panel.getByRole("combobox").selectOption("mode");
  await textOf(panel).toContain("mode holds states");
});

test("a state band lies under the plots' time axis, also after a resize", async () => {
  const { page, panel } = await withPanel("State band");
  await textOf(panel.locator(".band-key")).toMatch(/^<b>idle: 25%\s*run: 75%$/);
  await page.setViewportSize({ width: 1024, height: 700 });
  const misfit = async () => {
    const plot = await page.locator(".panel .u-over").first().boundingBox();
    const idle = await panel.locator(".state").last().boundingBox();
    return idle ? Math.abs(idle.x - plot.x) + Math.abs(idle.width - plot.width / 4) : Infinity;
  };
  await expect.poll(misfit).toBeLessThan(2);
  await hover(page, 0.1);
  await textOf(panel.locator("output")).toBe("<b>idle");
  await drag(page, 0.5, 0.8);
  await textOf(panel.locator(".band-key")).toBe("run: 100%");
  expect(String(await saved(panel, "SVG"))).toContain("&lt;b&gt;idle");
  await panel.getByRole("combobox").selectOption("speed");
  await textOf(panel).toContain("so it is not a state");
});

test("panels are saved in the theme's colours, kept in the layout, and removed", async () => {
  const { page, panel } = await withPanel("Histogram");
  await panel.getByRole("combobox").selectOption("tone");
  await press(page, "Add a state band");
  await settled(panel);
  expect(String(await saved(panel, "SVG"))).toMatch(/fill="#fff(fff)?".*tone \(V\)/);
  await press(page, "Dark");
  expect(String(await saved(panel, "SVG"))).toContain('fill="#14171c"');
  expect((await saved(panel, "PNG")).toString("latin1", 1, 4)).toBe("PNG");

  await press(page, "Remove the band");
  await revisit(page, "made.csv", log);
  expect(await panel.getByRole("combobox").inputValue()).toBe("tone");
  expect(await page.locator(".state-band").count()).toBe(0);
});

test("a histogram is in the display units, and a glitch does not squash it", async () => {
  const { page } = await visit();
  const ramp = Array.from({ length: 1001 }, (_, t) => `${t},${t === 100 ? -9000 : t / 100}\n`);
  await open(page, "glitch.csv", `time,a (m/s)\n${ramp.join("")}`);
  await press(page, "Add a histogram");
  const panel = page.getByRole("group", { name: "Histogram" });
  await textOf(panel.locator("output")).toBe("999 s, without 1 spike");
  await press(page, "Units");
  await page.getByLabel("Show speed in").selectOption("km/h");
  await page.keyboard.press("Escape");
  expect(await readAt(panel, 0.51, 0.5)).toMatch(/^18 to 19 km\/h: 2\.8%, 28 s$/);
});
