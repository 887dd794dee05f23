import { type Duration, fillGaps, mapColumns, type Series, shiftTime, unwrap } from "@kymo/core";
import { hampel, highPass, lowPass, movingAverage } from "@kymo/filters";
import { cumulativeIntegral, derivative } from "@kymo/integrate";
import { interpolate, type LookupOptions, lookup } from "@kymo/interpolate";
import type { JoinOptions, Setting, TimeFunction } from "./signature";

/** In a formula a bare number is seconds, whatever the timescale of the data. */
export function inSeconds(duration: Duration): string {
  return typeof duration === "number" ? `${duration} s` : duration;
}

/**
 * The running sum skips missing samples. They stay NaN in the result, so that the user can see
 * them.
 */
function integral(x: Series): Series {
  return mapColumns(cumulativeIntegral(x, { missing: "skip" }), ({ values }) =>
    values.map((sum, i) => (Number.isNaN(x.values[i]) ? Number.NaN : sum)),
  );
}

/** Marks a signal as steps. A list of states does that, and an empty one renames no value. */
function hold(x: Series): Series {
  return x.withInfo({ states: x.states ?? [] });
}

/** The value that `x` had a delay ago. It stays on the times of `x`, so it never outlasts the log. */
function shift(x: Series, [delay]: readonly Setting[], { maxGap }: JoinOptions): Series {
  return interpolate(shiftTime(x, inSeconds(delay as Duration)), x, { outside: "nan", maxGap });
}

function butterworth(filter: typeof lowPass): TimeFunction {
  return {
    parameters: [
      ["x", "signal"],
      ["hz", "number"],
      ["order", "number", "optional"],
    ],
    over: (x, [cutoff, order]) =>
      filter(x, { cutoff: cutoff as number, order: order as number | undefined }),
  };
}

/** The functions that need more than one instant, such as integrals and filters. */
export const TIME_FUNCTIONS: Readonly<Record<string, TimeFunction>> = {
  integral: { parameters: [["x", "signal"]], over: integral },
  derivative: {
    parameters: [["x", "signal"]],
    over: (x) => derivative(x, { method: "difference" }),
  },
  hold: { parameters: [["x", "signal"]], over: hold },
  unwrap: {
    parameters: [
      ["x", "signal"],
      ["period", "number", "optional"],
    ],
    over: (x, [period]) => unwrap(x, { period: period as number | undefined }),
  },
  lowpass: butterworth(lowPass),
  highpass: butterworth(highPass),
  movingAverage: {
    parameters: [
      ["x", "signal"],
      ["window", "duration"],
    ],
    over: (x, [window]) => movingAverage(x, { window: inSeconds(window as Duration) }),
  },
  fillGaps: {
    parameters: [
      ["x", "signal"],
      ["maxGap", "duration", "optional"],
    ],
    over: (x, [maxGap]) =>
      fillGaps(x, maxGap === undefined ? {} : { maxGap: inSeconds(maxGap as Duration) }),
  },
  hampel: {
    parameters: [
      ["x", "signal"],
      ["window", "window", "optional"],
      ["sigmas", "number", "optional"],
    ],
    over: (x, [window, sigmas]) =>
      hampel(x, { window: window as Duration | undefined, sigmas: sigmas as number | undefined }),
  },
  shift: {
    parameters: [
      ["x", "signal"],
      ["delay", "duration"],
    ],
    over: shift,
  },
  lookup: {
    parameters: [
      ["x", "signal"],
      ["inputs", "list"],
      ["outputs", "list"],
      ["unit", "text", "optional"],
      ["outside", "text", "optional"],
    ],
    over: (x, [input, output, unit, outside]) =>
      lookup(x, { input, output, outputUnit: unit || undefined, outside } as LookupOptions),
  },
};
