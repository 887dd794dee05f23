import { describe, expect, test } from "vitest";
import { expectClose } from "#testing/assertions";
import sxs from "../fixtures/sxs.json";
import { TensorSeries } from "./index";

const data = ({ re, im }) => ({ re, im: im ?? undefined });

function bits(tensor) {
  const { re, im } = tensor.toFlat();
  const parts = (im ? [re, im] : [re]).map((part) => new BigUint64Array(part.buffer));
  return [...parts[0]].flatMap((_, i) => parts.map((part) => String(part[i])));
}

describe.each(sxs.cases)(
  "shape $data.shape, time on axis $timeAxis",
  ({ timeAxis, row, ...example }) => {
    const make = (parts) =>
      new TensorSeries(sxs.time, data(parts), { shape: parts.shape, timeAxis });
    const [tensor, twin] = [make(example.data), make(example.twin)];
    const lastOther = [...tensor.shape.keys()].filter((axis) => axis !== timeAxis).slice(-1);
    const operations = {
      arg_unwrapped: () => tensor.argUnwrapped,
      time_broadcast: () => tensor.timeBroadcast,
      add: () => tensor.add(data(row)),
      subtract: () => tensor.subtract(twin),
      multiply: () => tensor.multiply(data(row)),
      divide: () => tensor.divide(twin),
      sum: () => tensor.sum(),
      mean: () => tensor.mean({ axis: lastOther }),
      norm: () => tensor.norm(),
      first: () => tensor.slice(1),
      every_other: () => tensor.slice({ step: 2 }),
    };

    test.each(Object.entries(example.results))("%s", (name, expected) => {
      const result = name.startsWith("order")
        ? tensor.interpolate(sxs.at, { derivativeOrder: Number(name.slice(5)) })
        : (operations[name]?.() ?? tensor[name]);
      const { re, im, shape } = result.toFlat();
      expect([shape, shape[result.timeAxis]]).toEqual([expected.shape, result.nTimes]);
      expectClose(re, expected.re, 1e-11);
      expectClose(im ?? [], expected.im ?? [], 1e-11);
    });

    test("truncate and xor, bit for bit", () => {
      expect({
        number: bits(tensor.truncate(0.03)),
        coarse: bits(tensor.truncate(1)),
        array: bits(tensor.truncate(row.re.map((re, i) => Math.hypot(re, row.im[i]) / 9))),
        function: bits(tensor.truncate((x) => x.abs.add(0.01).divide(50))),
        xor: bits(tensor.xor()),
      }).toEqual(example.exact);
    });
  },
);

test("halves round to even", () => {
  expect(bits(new TensorSeries(sxs.time, sxs.halves.data).truncate(1))).toEqual(sxs.halves.bits);
});
