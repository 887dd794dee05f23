import { convertTime, Frame, type Series } from "@kymo/core";
import { joinAll, outerJoin } from "@kymo/joins";
import type { JoinOptions } from "./signature";

/**
 * Orders clocks by finest timescale and then earliest origin, so that `a*b` and `b*a` get the same
 * clock.
 */
function byClock(a: Series, b: Series): number {
  if (a.timescale !== b.timescale) return convertTime(1, a.timescale, b.timescale) - 1;
  if (a.origin !== undefined && b.origin !== undefined) return Number(a.origin - b.origin);
  return Number(a.origin === undefined) - Number(b.origin === undefined);
}

/** The union of the times of one or more signals. */
export function unionOf(signals: readonly Series[]): Frame {
  const [first, ...others] = [...signals].sort(byClock);
  const axes: Frame[] = others.map(
    ({ time, timescale, origin }) => new Frame(time, {}, { timescale, origin, repeats: "keep" }),
  );
  return joinAll([first.withInfo({ name: "first" }), ...axes]);
}

/**
 * A signal on a union of times that includes its own. Each is interpolated only when it is needed, so
 * a sum of hundreds of channels keeps few of them in memory.
 */
export function spreadOver(union: Frame, signal: Series, options: JoinOptions): Series {
  return outerJoin(union, signal, { ...options, dropNaN: false, fill: Number.NaN })[1];
}
