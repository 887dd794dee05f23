import { Frame, Log } from "@kymo/core";
import { movingAverage } from "@kymo/filters";
import { expect, test } from "vitest";
import { expectClose, expectError } from "#testing/assertions";
import { randomModes } from "../fixtures/random-modes";
import version1 from "../fixtures/stored-v1.json";
import { ModesSeries } from "./index";

const info = { name: "h", unit: "m", timescale: "ms", origin: 5n, metadata: { run: 7 } };
const f = randomModes({ spinWeight: -1, ellMin: 2, ellMax: 3, time: [0, 1, 2, 3], ...info }).Lz();

const stored = (layout) =>
  new Frame(version1.time, version1.columns, {
    metadata: {
      ...version1.metadata,
      "kymo.modes": { ...version1.metadata["kymo.modes"], ...layout },
    },
  });

test("a series comes back whole from a frame or a log", () => {
  expect(ModesSeries.fromFrame(f.toFrame())).toEqual(f);
  expect(ModesSeries.fromFrame(Log.from(f.toFrame()))).toEqual(f);
});

test("filters apply to the frame", () => {
  const smooth = ModesSeries.fromFrame(movingAverage(f.toFrame(), { window: 2 }));
  expect(smooth).toMatchObject({ spinWeight: -1, ellMin: 2, ellMax: 3, ...info });
  const [a, b, c] = f.mode(3, 1).im[0];
  expectClose([smooth.mode(3, 1).im[0][1]], [(a + b + c) / 3]);
});

test("version 1 is read", () => {
  const modes = ModesSeries.fromFrame(stored());
  expect(modes).toMatchObject({ spinWeight: -1, ellMin: 1, ellMax: 1, name: "h" });
  expect(modes.mode(1, 1).toArray()).toEqual([
    { re: 9, im: 11 },
    { re: 10, im: 12 },
  ]);
});

test.each([
  ["invalid-data", /fromTensor/, f.tensor.toFrame()],
  ["unsupported-format", /version 2/, stored({ version: 2 })],
  ["corrupt-file", /does not describe modes/, stored({ spinWeight: "two" })],
  ["length-mismatch", /3 modes/, stored({ ellMax: 2 })],
])("a frame that does not hold modes gives %s", (code, message, frame) => {
  expectError(() => ModesSeries.fromFrame(frame), code, message);
});
