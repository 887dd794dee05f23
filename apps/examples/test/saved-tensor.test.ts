import { lowPass } from "@kymo/filters";
import { readLog, writeLog } from "@kymo/io/node";
import { TensorSeries } from "@kymo/tensor";
import { expect, test } from "vitest";
import { expectClose } from "#testing/assertions";

const tensor = new TensorSeries(
  [0, 5],
  {
    re: [
      [1, 2],
      [3, 4],
      [5, 6],
    ],
    im: [
      [0, -1],
      [0.5, 0],
      [7, 8],
    ],
  },
  { name: "h", unit: "m", timescale: "ms", metadata: { run: 3 } },
);

test("a tensor stored in version 1 opens whole", async () => {
  expect(
    TensorSeries.fromFrame(await readLog(new URL("../fixtures/tensor-v1.arrow", import.meta.url))),
  ).toEqual(tensor);
});

test.each(["arrow", "parquet"])("a tensor comes back whole from %s", async (format) => {
  const changed = tensor.recordModification("calibrate", { gain: 2 });
  expect(
    TensorSeries.fromFrame(await readLog(await writeLog(changed.toFrame(), { format }))),
  ).toEqual(changed);
});

test("a filter keeps the shape and a constant", () => {
  const constant = tensor.multiply(0).add({ re: 2, im: 3 });
  const { re, im, shape } = TensorSeries.fromFrame(
    lowPass(constant.toFrame(), { cutoff: 10 }),
  ).toFlat();
  expect(shape).toEqual([3, 2]);
  expectClose([...re, ...im], [2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3]);
});
