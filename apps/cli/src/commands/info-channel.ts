import { convertTime, formatDate, type Interval, type Series } from "@kymo/core";
import { estimateInterval, outagesOf, summaryOf } from "@kymo/core/internal";
import type { ChannelFigures } from "../channel-figures";
import type { GapFlags } from "../flags";

export interface ChannelRow extends ChannelFigures {
  /** In Hz, from the usual step between samples. */
  readonly rate: number;
  readonly label: string | undefined;
  readonly id: number | undefined;
  readonly origin: string | undefined;
  readonly states: readonly string[] | undefined;
  readonly valueLabels: Series["valueLabels"];
  readonly outages: readonly Interval[] | undefined;
}

/** The channels of a table share their times. */
const intervals = new WeakMap<Float64Array, number>();

function intervalOf(time: Float64Array): number {
  const interval: number = intervals.get(time) ?? estimateInterval(time);
  intervals.set(time, interval);
  return interval;
}

export function describeChannel(channel: Series, { maxGap }: GapFlags): ChannelRow {
  const { name, unit = null, label, id, states, valueLabels, time, timescale } = channel;
  const { count, missing, min, max, mean } = summaryOf(channel, { maxGap });
  const seconds = (t: number): number => convertTime(t, timescale, "s");
  const [start, end] = [time[0], time[time.length - 1]].map(seconds);
  const outages: Interval[] = outagesOf(channel).map((outage) => ({
    start: seconds(outage.start),
    end: seconds(outage.end),
    duration: seconds(outage.duration),
  }));
  const origin: string | undefined =
    channel.origin === undefined ? undefined : formatDate(channel.origin);
  return {
    name,
    unit,
    count,
    missing,
    start,
    end,
    min,
    max,
    mean,
    rate: 1 / seconds(intervalOf(time)),
    label,
    id,
    origin,
    states,
    valueLabels,
    outages: outages.length > 0 ? outages : undefined,
  };
}
