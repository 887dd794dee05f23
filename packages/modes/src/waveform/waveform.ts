import { KymoError, resolveRepeats, type Series } from "@kymo/core";
import { describeValue } from "@kymo/core/internal";
import { TensorSeries } from "@kymo/tensor";
import type { ModesSeries } from "../modes-series";

/** A set of modes, or a real or complex signal. */
export type Waveform = ModesSeries | TensorSeries | Series;

/** A waveform's values. Of samples at the same time, as after a restart, the last is kept. */
export function tensorOf(data: Waveform, subject: string): TensorSeries {
  switch (data?.kind) {
    case "series":
      return TensorSeries.fromSeries(resolveRepeats(data, "last"));
    case "tensor":
      return data.time.some((t, i) => t === data.time[i - 1])
        ? TensorSeries.fromFrame(resolveRepeats(data.toFrame(), "last"))
        : data;
    case "modes":
      return tensorOf(data.tensor, subject);
    default:
      throw new KymoError(
        "invalid-data",
        `${subject} is ${describeValue(data)}; expected a ModesSeries, a TensorSeries or a Series`,
      );
  }
}
