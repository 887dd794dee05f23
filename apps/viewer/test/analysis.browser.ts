import { readFile } from "node:fs/promises";
import { simulatePerLog } from "@kymo/examples";
import { readLog } from "@kymo/io";
import { expect, test } from "vitest";
import { boxOf, drag, hover, open, plotted, press, reload, textOf, visit } from "./visit";

const ramp = `time,v (m/s),gear\n${Array.from({ length: 101 }, (_, t) => `${t},${2 * t},${t < 50 ? "low" : "high"}\n`).join("")}`;

async function exported(page, format) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, format)]);
  return readLog(await readFile(await download.path()));
}

test("open a log, plot, zoom, add a formula, read a run's time, export, and open the next", async () => {
  const { page } = await visit();
  const { chunks, truth } = simulatePerLog({ channels: 800, runs: 2, seed: 5 });
  await open(page, "first.csv", Buffer.concat([...chunks]));
  await page.getByLabel("Search channels").fill("cellv[712]");
  await page.keyboard.press("Enter");
  await plotted(page).toContain("ams.cellV[712]");

  await page.getByLabel("Formula").fill("ams.pack.voltage * ams.pack.curent");
  await page.getByLabel("Name", { exact: true }).fill("power");
  await press(page, "Add");
  await textOf(page.locator(".fault mark")).toBe("ams.pack.curent");
  await textOf(page.locator(".fault")).toContain('did you mean "ams.pack.current"');
  await page.keyboard.type("ams.pack.current\n");
  await plotted(page).toContain("power");

  expect(await page.getByLabel("Speed unit").inputValue()).toBe("mph");
  const gate = await page.locator("tbody tr:nth-child(2) td:nth-child(3)").innerText();
  expect(Math.abs(Number(gate) - truth[1].gateTime)).toBeLessThan(0.02);
  expect(await page.locator(".runs canvas").isVisible()).toBe(true);
  await press(page, "Run 2");
  await expect
    .poll(async () => Number(await page.locator(".tick").first().innerText()))
    .toBeGreaterThan(24);

  for (const format of ["CSV", "Arrow"]) {
    const log = await exported(page, format);
    expect(log.names).toEqual(await page.locator(".entry .name").allInnerTexts());
    const { time, values } = log.get("power");
    expect((time.at(-1) - time[0]) / 1e6).toBeCloseTo(truth[1].gateTime, 1);
    const [voltage, current] = ["voltage", "current"].map((name) => log.get(`ams.pack.${name}`));
    const last = voltage.values.at(-1) * current.values.at(-1);
    expect(values.at(-1) / last).toBeCloseTo(1, 2);
  }

  await press(page, "Settings");
  await page.getByLabel("Torque over (Nm)").fill("900");
  await page.keyboard.press("Enter");
  await textOf(page.locator(".run-results")).toContain("not above the threshold of 900");

  await reload(page);
  await press(page, "Close first.csv");
  await press(page, "Open simulated runs");
  await plotted(page).toContain("power");
  await textOf(page.locator(".warnings summary")).toContain("not here: ams.cellV[712]");
  expect(await page.getByLabel("Torque over (Nm)").inputValue()).toBe("900");
});

test("the mouse reads values and labels, measures, zooms and pans", async () => {
  const { page } = await visit();
  await open(page, "ramp.csv", ramp);
  await hover(page, 0.702);
  await textOf(page.locator(".reading")).toMatch(/^140 m\/s high/);
  await textOf(page.locator(".clock")).toBe("70 s");
  await drag(page, 0.195, 0.605);
  await textOf(page.locator(".figures")).toMatch(
    /^min 40 max 120 mean (80|79\.9|80\.0)\S* integral 32[78]\S+ m min low max high$/,
  );
  await press(page, "Zoom to it");
  await textOf(page.locator(".tick")).toMatch(/^20 25 .* 60$/);
  await page.keyboard.down("Shift");
  await drag(page, 0.75, 0.5);
  await page.keyboard.up("Shift");
  await textOf(page.locator(".tick")).toMatch(/^30 35 .* 70$/);
  await page.mouse.wheel(0, 900);
  await textOf(page.locator(".tick")).toMatch(/^0 10 .* 100$/);
});

test("the keyboard alone chooses channels, measures, zooms and exports", async () => {
  const { page } = await visit();
  await open(page, "ramp.csv", ramp);
  const keys = async (...list) => {
    for (const key of list) await page.keyboard.press(key);
  };
  await plotted(page).toEqual(["v", "gear"]);
  await keys("ArrowDown", "ArrowDown", "Space");
  await plotted(page).toEqual(["v"]);
  await keys("p", "Home", "ArrowRight", ...Array(4).fill("Shift+ArrowRight"));
  await textOf(page.locator(".duration")).toBe("4 s selected");
  await textOf(page.locator(".figures")).toBe("min 2 max 10 mean 6 integral 24 m");
  await keys("Enter");
  await textOf(page.locator(".tick")).toMatch(/^1.0 1.5 .* 5.0$/);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    keys(...Array(4).fill("Shift+Tab"), "Enter"),
  ]);
  expect(await readFile(await download.path(), "utf8")).toMatch(/\n1,2\n2,4\n3,6\n4,8\n5,10\n$/);
});

test("Plain CSV is the first export, fits at any width, and has the math channels", async () => {
  const { page } = await visit();
  await open(page, "flags.csv", "time,flags\n0,1\n1,2\n2,7\n");
  const buttons = page.getByRole("group", { name: "Export" }).getByRole("button");
  await textOf(buttons).toBe("Plain CSV CSV Arrow PNG SVG");
  for (const width of [360, 740, 1440]) {
    await page.setViewportSize({ width, height: 900 });
    const [first, last] = [await boxOf(buttons.first()), await boxOf(buttons.last())];
    expect([first.x >= 0, first.height < 30, last.x + last.width <= width]).not.toContain(false);
  }
  await page.getByLabel("Formula").fill("max(flags) - flags % 2");
  await press(page, "Add");
  await textOf(page.locator(".formulas .edit")).toBe("max(flags) - flags % 2");
  await plotted(page).toHaveLength(2);
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Plain CSV")]);
  expect(await readFile(await download.path(), "utf8")).toBe(
    "time (s),flags,max(flags) - flags % 2\n0,1,6\n1,2,7\n2,7,6\n",
  );
});

test("runs and their energy are shown with no choice to make", async () => {
  const { page } = await visit();
  const rows = Array.from({ length: 600 }, (_, i) => {
    const speed = Math.max((i - 100) / 10, 0);
    return `${i / 100},${3.6 * speed},${400 - speed},${(3000 * speed) / (400 - speed)}\n`;
  });
  await open(page, "car.csv", `time,GPS Speed (km/h),Pack Voltage,Pack Current\n${rows.join("")}`);
  // After 75.3 m at 10 m/s², v² is 1506, so 300 kg have 150 × 1506 J.
  await textOf(page.locator("tbody td:nth-child(6)")).toBe(((150 * 1506) / 3600).toFixed(2));
});

test("a speed without a unit is timed only once the user gives one", async () => {
  const { page } = await visit();
  const rows = Array.from(
    { length: 600 },
    (_, i) => `${i / 100},${Math.max(0.36 * (i - 100), 0)},${i < 100 ? 0 : 200}\n`,
  );
  await open(page, "bare.csv", `time,v,torque\n${rows.join("")}`);
  await page.getByText("Acceleration runs").click();
  await page.getByLabel("Speed", { exact: true }).selectOption("v");
  await textOf(page.locator(".run-results")).toBe("Choose the unit of v.");
  await page.getByLabel("Speed unit").selectOption("km/h");
  // At 10 m/s², from 0.3 m to 75.3 m.
  await textOf(page.locator("tbody td:nth-child(3)")).toBe(
    (Math.sqrt(15.06) - Math.sqrt(0.06)).toFixed(3),
  );
});
