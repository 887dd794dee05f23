import { withoutSimd } from "@kymo/core/internal";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { parseText, readText } from "../read";
import { BINARY } from "./binary";
import { Scanner } from "./scanner";

const TITLE = "PER Log: Thu Jun 11 17:06:37 2026 v2.0";
const bits = (array) =>
  Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("hex");

async function outcome(read, source, options) {
  try {
    const { channels, warnings } = await read(source, options);
    return [warnings, channels.map((c) => [c.name, c.states, bits(c.time), bits(c.values)])];
  } catch (error) {
    return error.message;
  }
}

/** What `run` returns, and the number of rows that the kernels read for it. */
async function withKernelRows(run) {
  const spy = vi.spyOn(Scanner.prototype, "scan");
  const result = await run();
  const rows = spy.mock.results.reduce((sum, { value }) => sum + value, 0);
  spy.mockRestore();
  return { result, rows };
}

const number = fc.oneof(
  fc.stringMatching(/^-?\d{1,4}(\.\d{0,5})?$/),
  fc.stringMatching(/^-?\d{1,7}\.\d{1,7}$/),
  fc.stringMatching(/^\d{15,16}$/),
  fc.constantFrom("-0", "-0.0", "9007199254740993", "0.00000000000001", "99999999999999.9"),
);
const odd = fc.oneof(
  fc.stringMatching(/^[-+.,;/:e\d\t "#]{0,5}$/),
  fc.stringMatching(/^-?\d{7,17}\.?\d{0,9}$/),
  fc.constantFrom("", "-", ".", "-.5", "1.2.3", "1-", "on", "1e999", "é", "1\0", "65536", "1\n"),
);

test("the module is small enough for any browser to compile synchronously", () => {
  expect(atob(BINARY).length).toBeLessThan(4096);
});

test("no kernel reads a row when the plain path is forced", async () => {
  const read = () =>
    parseText(`time,a\n${Array.from({ length: 9000 }, (_, i) => `${i},1\n`).join("")}`);
  expect((await withKernelRows(read)).rows).toBeGreaterThan(0);
  expect((await withKernelRows(() => withoutSimd(read))).rows).toBe(0);
});

test.each([
  ["PER", `${TITLE}\nValue a: 7\n`, (cell, i) => `${1.7e15 + i},7,${cell}\n`],
  ["wide", "time,a\n", (cell, i) => `${i},${cell}\n`],
  ["inner column", "time,a,b\n", (cell, i) => `${i},${cell},0\n`],
])("the %s kernel rounds as Number does, across blocks", async (_, head, line) => {
  const some = fc.sample(number, 3001);
  const cells = Array.from({ length: 70_000 }, (_, i) => some[i % some.length]);
  const { result, rows } = await withKernelRows(() => parseText(head + cells.map(line).join("")));
  expect(rows).toBeGreaterThan(64_000);
  expect(cells.filter((cell, i) => !Object.is(result.channels[0].values[i], Number(cell)))).toEqual(
    [],
  );
});

test("gaps between long stretches of plain rows leave each value at its own time", () => {
  const times = Array.from({ length: 140_000 }, (_, i) => i);
  const isGap = (i) => i === 5 || i === 50_000;
  const text = `time,a,b\n${times.map((i) => `${i},${isGap(i) ? "" : i},1\n`).join("")}`;
  const { time, values } = parseText(text).channels[0];
  const expected = bits(Float64Array.from(times.filter((i) => !isGap(i))));
  expect([bits(time) === expected, bits(values) === expected]).toEqual([true, true]);
});

test.each(["PER", "wide"])(
  "messy %s rows in any chunks read as on the plain path",
  async (kind) => {
    const file = fc.record({
      numbers: fc.array(number, { minLength: 1, maxLength: 20 }),
      faults: fc.array(fc.tuple(fc.nat(199), fc.nat(4), odd), { maxLength: 12 }),
      start: fc.constantFrom(0, 340_113_943, 1.7e15, 2 ** 53 - 100),
      syntax: fc.constantFrom(",.", ";.", ";,", "\t.", "|."),
      end: fc.constantFrom("\n", "\r\n", "\r"),
      isEnded: fc.boolean(),
      channels: fc.constantFrom(undefined, ["a"], ["b"]),
      sizes: fc.array(fc.integer({ min: 1, max: 3000 }), { minLength: 1, maxLength: 5 }),
    });
    const check = async ({ numbers, faults, start, syntax, end, isEnded, channels, sizes }) => {
      const [delimiter, decimal] = syntax;
      const cell = (k) => numbers[k % numbers.length].replace(".", decimal);
      const rows = Array.from({ length: 200 }, (_, i) =>
        kind === "PER"
          ? [start + i, [1, "00008562", 65_535][i % 3], cell(i)]
          : [start + i, cell(i), cell(3 * i), cell(7 * i)],
      );
      for (const [row, column, text] of faults) rows[row][column] = text;
      const head =
        kind === "PER"
          ? [TITLE, "Value a: 1", "Value b: 8562", "Value c: 65535"]
          : [["time", "a", "b", "c"].join(delimiter)];
      const body = rows.map((row) => row.join(delimiter));
      // The first 5000 lines are parsed in one piece, however they arrive.
      const lines = [...head, ...body.slice(0, 20), ...Array(5000).fill(""), ...body.slice(20)];
      const bytes = new TextEncoder().encode(lines.join(end) + (isEnded ? end : ""));
      const chunks = [];
      for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
        chunks.push(
          bytes.subarray(at, at + (at === 0 ? 5000 : sizes[chunks.length % sizes.length])),
        );
      }
      const options = { channels, delimiter, decimal };
      expect(await outcome(readText, chunks, options)).toEqual(
        await withoutSimd(() => outcome(readText, bytes, options)),
      );
    };
    const { rows } = await withKernelRows(() =>
      fc.assert(fc.asyncProperty(file, check), { numRuns: 100 }),
    );
    expect(rows).toBeGreaterThan(5000);
  },
);
