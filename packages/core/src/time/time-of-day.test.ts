import { expect, test } from "vitest";
import { parseDate } from "./dates";
import { estimateInterval } from "./interval";
import { findTimeOfDay } from "./time-of-day";

// Times are hours after the origin. Berlin's clocks changed on 28 March and 31 October 2021, at 01:00 UTC.
test.each([
  ["2021-01-01", 10, 12, "11:30", undefined, 11.5, 1],
  ["2021-01-01", 10, 12, "12:30", "Europe/Berlin", 11.5, 1],
  ["2021-01-01", 10, 12, "13:30+02:00", "Asia/Tokyo", 11.5, 1],
  ["2021-01-01", 10, 14, "1:30pm", "Europe/Berlin", 12.5, 1],
  ["2021-01-01", 23, 25, "00:30", undefined, 24.5, 1],
  ["2021-01-01", 10, 250, "09:00", undefined, 33, 10],
  ["2021-01-01", 6, 7, "23:59:24", undefined, 23.99, 0],
  ["2021-01-01", 20, 23, "00:30", undefined, 24.5, 0],
  ["2021-03-28", 0, 20, "12:00", "Europe/Berlin", 10, 1],
  ["2021-10-31", 0, 20, "02:30", "Europe/Berlin", 0.5, 2],
])(
  "on %s from %d to %d h, %s in %s is at %d h",
  (date, start, end, text, timeZone, time, occurrences) => {
    const clock = { timescale: "h", origin: parseDate(date) } as const;
    expect(findTimeOfDay(clock, text, { start, end, edge: "end", timeZone })).toEqual({
      time: expect.closeTo(time, 9),
      occurrences,
    });
  },
);

test("the estimated step of a long channel ignores a gap", () => {
  const time = Float64Array.from({ length: 50_000 }, (_, i) => i / 100 + (i > 25_000 ? 900 : 0));
  expect(estimateInterval(time)).toBeCloseTo(0.01, 9);
});
