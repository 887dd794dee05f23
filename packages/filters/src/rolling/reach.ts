import { stepSlack } from "./weights";
import { timeReach } from "./windows";

/** How many rows a window holds on each side of its own sample, away from the ends. */
export interface Reach {
  readonly before: number;
  readonly after: number;
}

/**
 * The reach of every window of `windowsOfTime`, if they all have the same and `timeWeights` are all
 * equal. It takes one pass and spares both their arrays.
 */
export function evenReach(time: Float64Array, width: number, trailing: boolean): Reach | undefined {
  const { length } = time;
  const step: number = time[1] - time[0];
  const slack: number = Math.min(stepSlack(time), step / 16);
  if (!(step > 0 && step <= (trailing ? width : width / 2) + slack)) return undefined;
  let before: number = 0;
  const firstLimit: number = timeReach(time[0], width, trailing);
  while (before + 1 < length && time[before + 1] - time[0] <= firstLimit) before++;
  const after: number = trailing ? 0 : before;
  for (let i = 0; i < length; i++) {
    const t: number = time[i];
    const limit: number = timeReach(t, width, trailing);
    if (i > 0 && Math.abs(t - time[i - 1] - step) > slack) return undefined;
    if (t - time[Math.max(i - before, 0)] > limit) return undefined;
    if (i > before && t - time[i - before - 1] <= limit) return undefined;
    if (trailing) continue;
    if (time[Math.min(i + after, length - 1)] - t > limit) return undefined;
    if (i + after + 1 < length && time[i + after + 1] - t <= limit) return undefined;
  }
  return { before, after };
}
