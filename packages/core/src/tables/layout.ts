import { KymoError } from "../errors";
import { option, say } from "../phrase";
import type { Series } from "../series";
import type { Layout } from "./options";

/** Unlike `sameAxis`, this tells -0 from 0. */
export function sameBits(a: Series, b: Series): boolean {
  if (a.timescale !== b.timescale || a.origin !== b.origin || a.length !== b.length) return false;
  return a.time === b.time || a.time.every((t, i) => Object.is(t, b.time[i]));
}

/**
 * The layout in which a format keeps these channels exactly: wide if those that have samples share
 * their times. CSV also writes a column and one clock for the empty ones, so they count there.
 */
export function chooseLayout(
  channels: readonly Series[],
  { layout, isCsv }: { readonly layout?: Layout | undefined; readonly isCsv?: boolean },
): Layout {
  if (layout === "long") return layout;
  const filled: Series[] = channels.filter(({ length }) => length > 0);
  const axis: Series | undefined = filled[0] ?? channels[0];
  const stray: Series | undefined = channels.find((channel) =>
    channel.length > 0
      ? !sameBits(channel, axis)
      : isCsv && (channel.timescale !== axis.timescale || channel.origin !== axis.origin),
  );
  if (stray && layout) {
    throw new KymoError(
      "length-mismatch",
      say`channels "${axis.name}" and "${stray.name}" do not share their times; set {plain} for a wide table with empty cells, set {layout} to "long", or bring them onto one axis with ${option("rate", "joinAll")}`,
    );
  }
  const isMostlyEmpty: boolean = filled.length > 0 && 2 * filled.length < channels.length;
  return layout ?? (stray || (isCsv && isMostlyEmpty) || (isCsv && !axis) ? "long" : "wide");
}
