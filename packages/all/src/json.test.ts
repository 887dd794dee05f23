import { expect, test } from "vitest";
import {
  Frame,
  GnssSeries,
  ModesSeries,
  readCan,
  readLog,
  readText,
  Series,
  TensorSeries,
} from "./index";

const origin = "2020-01-01";

test.each([
  [
    TensorSeries,
    new TensorSeries(
      [0, 1],
      [
        [1, 2],
        [3, Number.NaN],
      ],
      { origin },
    ),
  ],
  [ModesSeries, new ModesSeries([0], [[1, 2, 3, 4]], { origin, spinWeight: 0 })],
  [
    GnssSeries,
    GnssSeries.fromArrays([origin], [[1]], { source: "simulated", unit: "mm", components: ["up"] }),
  ],
])("dated data of kind %# comes back from JSON through a frame", (type, data) => {
  expect(type.fromFrame(Frame.fromJSON(JSON.stringify(data))).toFrame()).toEqual(data.toFrame());
});

test.each([readLog, readText, readCan])(
  "reader %# does not take a series for a stream",
  async (read) => {
    await expect(read(new Series([0], [1]))).rejects.toMatchObject({ code: "invalid-data" });
  },
);
