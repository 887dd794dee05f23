import fc from "fast-check";
import { expect, test } from "vitest";
import { expectError } from "#testing/assertions";
import { seriesOf, simulate } from "../test/simulate";
import { compareVelocities, parseSteps, type VelocityComparison } from "./index";
import { dateText } from "./rows";

// Three simulated years at 20 mm/yr. Day 600 is 2001-08-23.
const { days, values } = simulate(5, 1100);
const QUAKE = "2001-08-23";

const station = (motion: (since: number) => number) =>
  seriesOf({
    days,
    values: values.map((value, i) => value + (days[i] >= 600 ? motion(days[i] - 600) : 0)),
  });
const quiet = station(() => 0);
const catalogue = (...rows: string[]) =>
  parseSteps(rows.map((row) => `SIM1 ${row}`).join("\n"), { station: "SIM1" });
const codes = ({ warnings }: VelocityComparison) => warnings.map(({ code }) => code);
const decays = ({ fit }: VelocityComparison) =>
  fit.components.x.postseismic.map(({ kind, date }) => `${kind} ${date}`);

function expectTrueVelocity({ fit }: VelocityComparison) {
  const { value, error } = fit.components.x.velocity;
  expect(Math.abs(value - 20)).toBeLessThan(3 * error);
  expect(error).toBeLessThan(2);
}

test("a quiet station gets seasons and flicker noise, and nothing is found in it", () => {
  const compared = compareVelocities(quiet);
  expectTrueVelocity(compared);
  const { annual, noise, steps } = compared.fit.components.x;
  expect([Boolean(annual), noise?.index, steps, codes(compared)]).toEqual([true, -1, [], []]);
  expect(Math.abs(Number(compared.midas?.components.x.velocity.value) - 20)).toBeLessThan(1.5);
});

test("a clear step is fitted unasked, and only suggested without detectSteps", () => {
  const stepped = station(() => 60);
  const compared = compareVelocities(stepped);
  expectTrueVelocity(compared);
  expect([compared.detectedSteps.map(({ date }) => date), decays(compared)]).toEqual([[QUAKE], []]);
  expect(codes(compared)).toEqual(["detected-steps"]);
  const plain = compareVelocities(stepped, { detectSteps: false });
  expect([plain.fit.components.x.steps, plain.suggestedSteps[0].date]).toEqual([[], QUAKE]);
  expect(codes(plain)).toEqual(["unlisted-steps", "estimates-differ"]);
});

test("an unlisted earthquake gets its decay, unless postseismic is given", () => {
  const shaken = station((since) => 500 + 80 * Math.log1p(since / 30));
  const compared = compareVelocities(shaken);
  expectTrueVelocity(compared);
  expect(decays(compared)).toEqual([`log ${QUAKE}`]);
  expect(decays(compareVelocities(shaken, { postseismic: [] }))).toEqual([]);
});

test("a catalogue's great earthquake gets two decays if it needs them, and its aftershock none", () => {
  const shaken = station((t) => 900 + 150 * Math.log1p(t / 3) - 900 * Math.expm1(-t / 150));
  const steps = catalogue(
    "01AUG23 2 5000 90 9.0 main",
    "01SEP20 2 600 50 7.1 aftershock",
    "00JUN01 2 600 400 7.1 far",
  );
  const compared = compareVelocities(shaken, { steps });
  expectTrueVelocity(compared);
  expect(decays(compared)).toEqual([`log ${QUAKE}`, `exp ${QUAKE}`]);
});

test("an earthquake long before the data, or just before its end, gets no decay", () => {
  const steps = catalogue("90JAN01 2 5000 90 9.0 old", "03JAN02 2 5000 90 9.0 new");
  expect(decays(compareVelocities(quiet, { steps }))).toEqual([]);
});

test("a few campaigns give a line, with warnings of what was left out", () => {
  const compared = compareVelocities(seriesOf({ days: [0, 400, 800], values: [0, 21, 44] }));
  expect(compared.fit.components.x.velocity.value).toBeCloseTo((44 * 365.25) / 800, 9);
  expect(codes(compared)).toEqual(["no-midas", "no-seasons", "white-noise"]);
});

test("a range without data gives the data's own", () => {
  const act = () => compareVelocities(quiet, { start: { year: 2010 } });
  expectError(act, "invalid-option", /runs from 2000-01-0/);
});

test("any gaps, spikes and listed events give a velocity, or say that the data is too little", () => {
  const day = fc.integer({ min: -50, max: 1150 });
  const events = fc.array(fc.tuple(day, fc.boolean()), { maxLength: 4 });
  const rows = fc.subarray([...days.keys()], { minLength: 1, maxLength: 150 });
  fc.assert(
    fc.property(rows, events, fc.array(fc.nat(149), { maxLength: 3 }), (kept, listed, spikes) => {
      const steps = catalogue(
        ...listed.map(([at, isQuake]) => {
          const [, date, month, year] = new Date(Date.UTC(2000, 0, 1 + at))
            .toUTCString()
            .split(" ");
          return `${year.slice(2)}${month}${date} ${isQuake ? "2 5000 90 9.0 quake" : "1 antenna"}`;
        }),
      );
      const series = seriesOf({
        days: kept.map((row) => days[row]),
        values: kept.map((row, i) => values[row] + (spikes.includes(i) ? 500 : 0)),
      });
      try {
        const { value } = compareVelocities(series, { steps }).fit.components.x.velocity;
        expect(Number.isFinite(value)).toBe(true);
      } catch (error) {
        expect(error).toMatchObject({ code: "too-few-samples" });
        expect(kept.length).toBeLessThanOrEqual(2 + listed.length);
      }
    }),
    { seed: 21, numRuns: 40 },
  );
}, 60_000);

const shake = (t: number, step: number, decay: number) =>
  t < 0 ? 0 : step + decay * Math.log1p(t / 30);
const firstFrom = (start: number) => dateText(quiet, Number(days.find((day) => day >= start)));
const dates = ({ detectedSteps }: VelocityComparison) => detectedSteps.map(({ date }) => date);

test.each([
  [50, 50],
  [100, -60],
  [-40, 100],
])("steps of %d and %d mm three weeks apart are two steps, and no decay", (first, second) => {
  const compared = compareVelocities(station((since) => first + (since >= 20 ? second : 0)));
  expectTrueVelocity(compared);
  expect([dates(compared), decays(compared)]).toEqual([[QUAKE, firstFrom(620)], []]);
});

test("a later step is not taken for an earthquake's second decay", () => {
  const compared = compareVelocities(station((t) => shake(t, 300, 30) + (t >= 20 ? 100 : 0)));
  expect([dates(compared), decays(compared)]).toEqual([[QUAKE, firstFrom(620)], [`log ${QUAKE}`]]);
}, 30_000);

test("a weak step is only suggested", () => {
  const { detectedSteps, suggestedSteps } = compareVelocities(station(() => 9));
  expect([detectedSteps, suggestedSteps.length]).toEqual([[], 1]);
});

test("a faint decay is fitted, whether its step is listed or not, but not after new equipment", () => {
  const shaken = station((since) => shake(since, 30, 9));
  for (const steps of [[], [QUAKE], catalogue("01AUG23 2 200 10 6.0 small")]) {
    const compared = compareVelocities(shaken, { steps });
    expectTrueVelocity(compared);
    expect(decays(compared)).toEqual([`log ${QUAKE}`]);
  }
  expect(decays(compareVelocities(shaken, { steps: catalogue("01AUG23 1 antenna") }))).toEqual([]);
});

test.each([
  ["a plain step gets none", 0, [600]],
  ["an earlier earthquake its own", 15, [150, 600]],
])(
  "an earthquake gets its decay, and %s",
  (_, decay, starts) => {
    const moved = days.map(
      (d, i) => values[i] + shake(d - 150, 400, decay) + shake(d - 600, 99, 30),
    );
    const compared = compareVelocities(seriesOf({ days, values: moved }));
    const { value, error } = compared.fit.components.x.velocity;
    expect(Math.abs(value - 20)).toBeLessThan(3 * error);
    expect(dates(compared)).toEqual([150, 600].map(firstFrom));
    const logs = decays(compared).filter((text) => text.startsWith("log"));
    expect(logs.sort()).toEqual(starts.map((day) => `log ${firstFrom(day)}`));
  },
  30_000,
);

test("a listed step that moved nothing gets no decay", () => {
  const bent = station((since) => shake(since, 0, 6));
  expect(decays(compareVelocities(bent, { steps: [QUAKE] }))).toEqual([]);
});

test("a far or a small earthquake gets no decay unless the data shows one", () => {
  const steps = catalogue("00JUN01 2 600 400 7.1 far", "01AUG23 2 200 10 6.9 small");
  expect(decays(compareVelocities(quiet, { steps }))).toEqual([]);
});

test.each([
  ["under two years", (day: number) => day < 650],
  ["only summers", (day: number) => day % 365 < 150],
])("%s get no seasons", (_, isKept) => {
  const part = { days: days.filter(isKept), values: values.filter((_, i) => isKept(days[i])) };
  const compared = compareVelocities(seriesOf(part));
  expect(compared.fit.components.x.annual).toBeUndefined();
  expect(codes(compared)).toContain("no-seasons");
});

const [runs, length] = (process.env.KYMO_COVERAGE ?? "20x800").split("x").map(Number);

test(
  "the defaults leave quiet stations alone, and their errors cover the truth",
  () => {
    const found = Array.from({ length: runs }, (_, seed) => {
      return compareVelocities(seriesOf(simulate(seed, length))).fit.components.x;
    });
    const share =
      found.filter(({ velocity: v }) => Math.abs(v.value - 20) <= v.error).length / runs;
    if (process.env.KYMO_COVERAGE) process.stdout.write(`defaults: ${share}\n`);
    expect(Math.abs(share - 0.683)).toBeLessThan(1.5 / Math.sqrt(runs));
    expect(found.flatMap(({ steps, postseismic }) => [...steps, ...postseismic])).toEqual([]);
  },
  runs * length * 2,
);
