import { accurateSum } from "../accurate-sum";
import type { ChannelInfo, Series } from "../series";
import { valueRange } from "../value-range";

/** What `summarizePeriods` can say of the samples in a period. `mode` is the most frequent value. */
export type PeriodFigure = "mean" | "min" | "max" | "sum" | "count" | "first" | "last" | "mode";

/** Reduces the values of a period, of which there is at least one and none is NaN. */
type Reducer = (values: Float64Array) => number;

/** The most frequent value. Of several that are as frequent, it is the lowest. */
function mode(values: Float64Array): number {
  const sorted: Float64Array = values.slice().sort();
  let [best, longest, run] = [sorted[0], 0, 0];
  for (let i = 0; i < sorted.length; i++) {
    run = sorted[i] === sorted[i - 1] ? run + 1 : 1;
    if (run > longest) [best, longest] = [sorted[i], run];
  }
  return best;
}

export const REDUCERS: Readonly<Record<PeriodFigure, Reducer>> = {
  mean: (values) => accurateSum(values) / values.length,
  min: (values) => valueRange(values).min,
  max: (values) => valueRange(values).max,
  sum: accurateSum,
  count: (values) => values.length,
  first: (values) => values[0],
  last: (values) => values[values.length - 1],
  mode,
};

const ARITHMETIC: readonly PeriodFigure[] = ["mean", "min", "max", "sum"];

/**
 * The figures that suit a channel. Codes that stand for text have no size, so they get `mode` in
 * place of arithmetic. False and true do have one: their mean is the share that is true.
 */
export function figuresFor({ states }: Series, asked: readonly PeriodFigure[]): PeriodFigure[] {
  const isText: boolean = !!states?.length && states.join().toLowerCase() !== "false,true";
  return [...new Set(asked.map((each) => (isText && ARITHMETIC.includes(each) ? "mode" : each)))];
}

/** The unit and codes of a channel's figure. */
export function infoOf({ unit, states, valueLabels }: Series, figure: PeriodFigure): ChannelInfo {
  if (figure === "count") return {};
  return figure === "mean" || figure === "sum" ? { unit } : { unit, states, valueLabels };
}
