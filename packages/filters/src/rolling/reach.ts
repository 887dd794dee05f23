import { stepRange } from "@kymo/core/internal";
import { stepSlack } from "./weights";
import { timeReach } from "./windows";

/** How many rows a window holds on each side of its own sample, away from the ends. */
export interface Reach {
  readonly before: number;
  readonly after: number;
}

/**
 * Whether every two samples that are `rows` apart lie in each other's windows or, when `inside` is
 * false, whether no two do.
 */
function allPairsAre(
  inside: boolean,
  time: Float64Array,
  rows: number,
  width: number,
  trailing: boolean,
): boolean {
  for (let i = rows; i < time.length; i++) {
    const span: number = time[i] - time[i - rows];
    if (span <= timeReach(time[i], width, trailing) !== inside) return false;
    if (!trailing && span <= timeReach(time[i - rows], width, false) !== inside) return false;
  }
  return true;
}

/**
 * The reach that all windows of `windowsOfTime` share, if they share one and all `timeWeights` are
 * equal. The caller can then skip building the arrays of windows and weights.
 */
export function evenReach(time: Float64Array, width: number, trailing: boolean): Reach | undefined {
  const { length } = time;
  const step: number = time[1] - time[0];
  const slack: number = Math.min(stepSlack(time), step / 16);
  if (!(step > 0 && step <= (trailing ? width : width / 2) + slack)) return undefined;
  let before = 0;
  const firstLimit: number = timeReach(time[0], width, trailing);
  while (before + 1 < length && time[before + 1] - time[0] <= firstLimit) before++;
  if (stepRange(time).some((extreme) => Math.abs(extreme - step) > slack)) return undefined;
  // The allowance for rounding grows with the size of the time, so checking 0 and both ends covers
  // every sample.
  const ends: number[] = [0, time[0], time[length - 1]].map((t) => timeReach(t, width, trailing));
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const margin: number = slack + 4 * Number.EPSILON * step;
  const isSurelyIn: boolean = before * (step + margin) < least;
  const isSurelyOut: boolean = (before + 1) * (step - margin) > most;
  if (!isSurelyIn && !allPairsAre(true, time, before, width, trailing)) return undefined;
  if (!isSurelyOut && !allPairsAre(false, time, before + 1, width, trailing)) return undefined;
  return { before, after: trailing ? 0 : before };
}
