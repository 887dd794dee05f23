import { Frame, KymoError, Log, Series } from "@kymo/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluateFormula, FormulaError, formulaChannels, quoteChannel } from "./index";

const channel = (name, time, values, options = {}) =>
  new Series(time, values, { name, repeats: "keep", ...options });
const pair = (name, values, unit?) => channel(name, [0, 1], values, { unit });
const log = new Log([
  pair("x", [2, 3]),
  pair("hole", [NaN, 1]),
  pair("u", [400, 380], "V"),
  pair("i", [10, 100], "A"),
  pair("kph", [36, 72], "km/h"),
  pair("mps", [15, 15], "m/s"),
  pair("ax", [3, 0], "m/s²"),
  pair("steer", [90, 30], "deg"),
  ...[
    "GPS Speed",
    "VW_Avg(1)",
    "ams.cellV[44]",
    "velocity-calc",
    "__proto__",
    "constructor",
    "pi",
    "note",
    "Δp",
  ].map((name, k) => pair(name, [k, 10 + k])),
]);
const valuesOf = (formula, data = log, options?) => [
  ...evaluateFormula(data, formula, options).values,
];
const near = (values) => values.map((v) => (Number.isNaN(v) ? v : expect.closeTo(v, 9)));

describe("values", () => {
  test.each([
    ["-2^2 + 0*x", [-4, -4]],
    ["-x^2", [-4, -9]],
    ["(-x)**2", [4, 9]],
    ["2^x^2", [16, 512]],
    ["2^-x * 8", [2, 1]],
    ["10 - x - 1", [7, 6]],
    ["12 / x / 2", [3, 2]],
    ["1 + x * 2e1 - .5", [40.5, 60.5]],
    ["x > 2", [0, 1]],
    ["x <= 2 or x == 7 and x > 5", [1, 0]],
    ["not x > 2 && x != 0", [1, 0]],
    ["x > 2 ? 1 : x > 1 ? 5 : 9", [5, 1]],
    ["if(x >= 3, hole, 7)", [7, 1]],
    ["if(x > 2, nan, x)", [2, NaN]],
    ["max(x, 2.5, 1) + min(x, 2.5)", [4.5, 5.5]],
    ["log(exp(x)) + log10(100) + cos(pi)", [3, 4]],
    ["round(-x / 2)", [-1, -2]],
    ["isNaN(hole)", [1, 0]],
    [`"GPS Speed" + 'VW_Avg(1)' + ams.cellV[44]`, [3, 33]],
    ["__proto__ * constructor", [20, 210]],
    ['"pi" + note + Δp', [21, 51]],
  ])("%s", (formula, expected) => expect(valuesOf(formula)).toEqual(near(expected)));

  test.each([
    "hole > 0",
    "hole != 0",
    "hole or 1",
    "hole and 1",
    "not (hole - 1)",
    "hole ^ 0",
    "max(hole, 0)",
    "if(hole, 1, 1)",
  ])("%s is NaN where its input is", (formula) => expect(valuesOf(formula)).toEqual([NaN, 1]));

  test("a channel's exact name is that channel", () => {
    for (const one of log.channels) expect(evaluateFormula(log, one.name as string)).toBe(one);
  });

  test("a frame works, and options describe the result", () => {
    const frame = new Frame([0, 1], { a: [1, 2], b: [3, 4] });
    const result = evaluateFormula(frame, "a + b", { name: "sum", unit: "m" });
    expect(result).toMatchObject({ name: "sum", unit: "m", values: Float64Array.of(4, 6) });
    expect(result.history).toEqual([
      { operation: "evaluateFormula", parameters: { formula: "a + b" } },
    ]);
  });

  test("a sum of 800 channels is not too deep", () => {
    const wide = new Log(Array.from({ length: 800 }, (_, k) => pair(`c[${k}]`, [k, 1])));
    expect(valuesOf(wide.names.join(" + "), wide)).toEqual([(799 * 800) / 2, 800]);
  });
});

test.each([
  ["u * i", "W", [4000, 38000]],
  ['convert(u * i, "kW")', "kW", [4, 38]],
  ["u * i / 1000", "kW", [4, 38]],
  ["(kph + mps) / 2", "km/h", [45, 63]],
  ["kph > mps", "1", [0, 1]],
  ["max(mps, kph)", "m/s", [15, 20]],
  ["min(60, kph, mps)", "km/h", [36, 54]],
  ["if(x > 2, mps, kph)", "m/s", [10, 15]],
  ["(x > 2) * u", "V", [0, 380]],
  ["max(u, i)", undefined, [400, 380]],
  ["sqrt(ax^2 + ax * ax * 3)", "m/s²", [6, 0]],
  ["sqrt(u * 0)", undefined, [0, 0]],
  ["sin(steer)", "1", [1, 0.5]],
  ["atan2(kph, mps)", "rad", [Math.atan(10 / 15), Math.atan(20 / 15)]],
  ["integral(u * i)", "J", [0, 21000]],
  ["integral(u > 0)", "s", [0, 1]],
  ['convert(withUnit(x, "km"), "m")', "m", [2000, 3000]],
])("%s is in %s", (formula, unit, expected) => {
  expect([evaluateFormula(log, formula).unit, valuesOf(formula)]).toEqual([unit, near(expected)]);
});

describe("channels at different times", () => {
  const mixed = new Log([
    channel("slow", [0, 2], [1, 3]),
    channel("fast", [0, 1000, 1000, 2000, 3000], [0, 50, 4, 0, 1], { timescale: "ms" }),
    channel("gear", [0, 2], [0, 1], { states: ["N", "D"] }),
  ]);

  test("no peak or repeat is lost", () => {
    expect(valuesOf("slow * fast", mixed)).toEqual([0, 100, 8, 0, 3]);
    expect(valuesOf("slow * fast", mixed, { outside: "nan" })).toEqual([0, 100, 8, 0, NaN]);
    expect(valuesOf("slow * fast", mixed, { maxGap: 1.5 })).toEqual([0, NaN, NaN, 0, 3]);
  });

  test("channels are interpolated, never conditions or codes", () => {
    expect(valuesOf("(slow > 2.5) * fast", mixed)).toEqual([0, 0, 0, 0, 1]);
    expect(valuesOf("gear + 0 * fast", mixed)).toEqual([0, 0, 0, 1, 1]);
  });

  test("a*b is b*a", () => {
    const samples = fc.array(fc.tuple(fc.nat(20), fc.constantFrom(NaN, 0, 1, -2.5, 7)), {
      maxLength: 8,
    });
    const clock = fc.record({
      timescale: fc.constantFrom("s", "ms"),
      origin: fc.constantFrom(undefined, 0n, 1_500_000_000n),
    });
    const make = (name, [rows, options]) =>
      channel(
        name,
        rows.map(([t]) => t).sort((p, q) => p - q),
        rows.map(([, v]) => v),
        options,
      );
    fc.assert(
      fc.property(fc.tuple(samples, clock), fc.tuple(samples, clock), (a, b) => {
        const both = new Log([make("a", a), make("b", b)]);
        const [ab, ba] = ["a*b", "b*a"].map((text) =>
          evaluateFormula(both, text, { name: "p" }).withInfo({ history: [] }),
        );
        expect(ab).toEqual(ba);
      }),
    );
  });
});

describe("functions along time, on a clock in ms", () => {
  const time = Array.from({ length: 2001 }, (_, k) => k);
  const wave = (hz) => time.map((t) => Math.sin((2 * Math.PI * hz * t) / 1000));
  const frame = new Frame(
    time,
    {
      ramp: { values: time, unit: "m" },
      slow: wave(2),
      fast: wave(100),
      spike: time.map((t) => Number(t === 1000)),
      holed: time.map((t) => (t === 500 ? NaN : 1)),
    },
    { timescale: "ms" },
  );
  const at = (formula, row) => evaluateFormula(frame, formula).values[row];

  test("derivative is per second", () => {
    expect(at("derivative(ramp)", 700)).toBeCloseTo(1000, 9);
    expect(evaluateFormula(frame, "derivative(ramp)").unit).toBe("m/s");
  });

  test("lowpass and highpass part two waves", () => {
    expect(at("lowpass(slow + fast, 40 / 2)", 1102)).toBeCloseTo(wave(2)[1102], 4);
    expect(at("highpass(slow + fast, 20, 6)", 1102)).toBeCloseTo(wave(100)[1102], 4);
  });

  test.each(["0.5", '"500ms"'])("a window of %s is half a second", (window) => {
    expect(at(`movingAverage(spike, ${window})`, 1200)).toBeCloseTo(1 / 500, 4);
    expect(at(`movingAverage(spike, ${window})`, 1300)).toBeCloseTo(0, 12);
  });

  test("integral shows a hole and goes on; fillGaps bridges it", () => {
    expect([at("integral(holed)", 500), at("integral(holed)", 2000)]).toEqual(near([NaN, 1.998]));
    expect(at("integral(fillGaps(holed))", 2000)).toBeCloseTo(2, 12);
    expect(at("fillGaps(holed, 0.001)", 500)).toBeNaN();
  });

  test("a filter's own error gets the place", () => {
    expect(() => at("1 + lowpass(slow, 600)", 0)).toThrow(/character 5 .*600.*500/);
  });
});

describe("errors", () => {
  test.each([
    ["x + kphh", "unknown-channel", "kphh", /character 5 .*did you mean "kph"/],
    ["GPS Sped", "unknown-channel", "GPS Sped", /did you mean "GPS Speed"/],
    ["VW_Avg(2)", "unknown-channel", "VW_Avg(2)", /did you mean "VW_Avg\(1\)"/],
    ["velocity-clac", "unknown-channel", "velocity-clac", /did you mean "velocity-calc"/],
    ["x + toString", "unknown-channel", "toString", /no channel/],
    ["2 * GPS Speed", "invalid-formula", "GPS Speed", /needs quotes: "GPS Speed"/],
    ["velocity-calc * 2", "invalid-formula", "velocity-calc", /needs quotes/],
    ["abs(VW_Avg(1))", "invalid-formula", "VW_Avg(1)", /needs quotes/],
    ["1 + lowPass(x, 1)", "invalid-formula", "lowPass", /did you mean lowpass\?/],
    ["constructor(x)", "invalid-formula", "constructor", /no function/],
    [
      "2 * lowpass(x)",
      "invalid-formula",
      "lowpass(x)",
      /1 argument; write lowpass\(x, hz\[, order\]\)/,
    ],
    ["max()", "invalid-formula", "max()", /max\(a, b, …\)/],
    ["lowpass(x, u)", "invalid-formula", "u", /hz .* must be a finite number/],
    ["integral(2)", "invalid-formula", "2", /must be a channel/],
    ["convert(u, kV)", "invalid-formula", "kV", /in quotes/],
    ['2 * convert(u, "kW")', "unit-mismatch", 'convert(u, "kW")', /V and kW/],
    ['convert(x, "kW")', "unknown-unit", 'convert(x, "kW")', /withUnit/],
    ["1 < x < 3", "invalid-formula", "<", /character 7 .*do not chain/],
    ["x = 3", "invalid-formula", "=", /==/],
    ["x +\n* 2", "invalid-formula", "*", /^at character 5 .*unexpected "\*"$/],
    ["max(x u)", "invalid-formula", "u", /unexpected/],
    ["x.", "invalid-formula", ".", /unexpected/],
    ["x + 2u", "invalid-formula", "u", /unexpected/],
    ["max(x, ')' ", "invalid-formula", "(", /never closed/],
    ["x; u", "invalid-formula", ";", /unexpected/],
    ["x + ", "invalid-formula", "", /at the end/],
    ["2 * (x + (1)", "invalid-formula", "(", /character 5 .*never closed/],
    ['x + "GPS', "invalid-formula", '"GPS', /never closed/],
    ["1 + 2", "invalid-formula", "1 + 2", /reads no channel/],
    ["", "invalid-formula", "", /empty/],
  ])("%j", (formula, code, part, message) => {
    let error: FormulaError | undefined;
    try {
      evaluateFormula(log, formula);
    } catch (caught) {
      error = caught as FormulaError;
    }
    expect(error).toBeInstanceOf(KymoError);
    expect(error).toMatchObject({ code, formula, message: expect.stringMatching(message) });
    expect(formula.slice(error?.position.start, error?.position.end)).toBe(part);
  });

  test.each([
    ["(", ")"],
    ["abs(", ")"],
    ["-", ""],
    ["x^", ""],
    ["x?1:", ""],
  ])("deep nesting of %s is refused", (open, close) => {
    const nest = (depth) => `${open.repeat(depth)}x${close.repeat(depth)}`;
    expect(valuesOf(nest(32))).toHaveLength(2);
    for (const depth of [33, 10_000])
      expect(() => valuesOf(nest(depth))).toThrow(/nested more than 32/);
  });

  test("any text gives a result or a FormulaError", () => {
    const token = fc.constantFrom(
      ..."x u 1 . e ( ) , + - * ^ < ? : ' \" \\ [ ] max not if 😀".split(" "),
      " ",
    );
    fc.assert(
      fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
        let outcome: unknown;
        try {
          outcome = evaluateFormula(log, tokens.join(""));
        } catch (error) {
          outcome = error;
        }
        expect(outcome instanceof Series || outcome instanceof FormulaError).toBe(true);
      }),
      { numRuns: 500 },
    );
  });
});

test("any name can be quoted", () => {
  const names = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom("\\", '"', "'", "a", " ", ".", "😀") }),
    fc.constantFrom("pi", "nan", "and", "not", "1e3", "max", "or.x"),
  );
  fc.assert(
    fc.property(names, (name) => {
      expect(valuesOf(`2 * ${quoteChannel(name)}`, new Log([pair(name, [1, 2])]))).toEqual([2, 4]);
    }),
    { numRuns: 300 },
  );
  expect(["a.b[1]", "a b"].map(quoteChannel)).toEqual(["a.b[1]", '"a b"']);
});

test("formulaChannels gives every name that could be read, or the exact ones", () => {
  const formula = 'convert(u * "GPS Speed" * u * pi, "kW")';
  expect(formulaChannels(formula)).toEqual([formula, "u", "GPS Speed"]);
  expect(formulaChannels(formula, { names: log.names })).toEqual(["u", "GPS Speed"]);
  expect(formulaChannels("VW_Avg(1)")).toEqual(["VW_Avg(1)"]);
  expect(formulaChannels("a-b")).toEqual(["a-b", "a", "b"]);
  expect(formulaChannels("a-b", { names: ["a", "b", "a-b"] })).toEqual(["a-b"]);
});
