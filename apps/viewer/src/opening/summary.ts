import { convertClock, convertTime, type Log, type Series, warningsOf } from "@kymo/core";
import { measures, spanOf } from "@kymo/core/internal";
import { assumedSpeedUnit, type FoundChannel, findChannels } from "@kymo/vehicle";
import type { HeldFile } from "../shell/held-file";
import type { Channel, LogSummary, Span } from "../shell/protocol";
import { shifted } from "../shell/span";

/** The log with one origin for all its channels, so that a time means the same in each. */
export function onOneOrigin(log: Log): Log {
  const origin: bigint | undefined = log.channels.find((c) => c.origin !== undefined)?.origin;
  const channels: Series[] = log.channels.map((channel, i) =>
    (channel.origin === origin ? channel : convertClock(channel, { origin })).withInfo({
      name: log.channels[i].name ?? log.names[i],
    }),
  );
  return log.with({ channels });
}

export function hasSpeedUnit({ unit }: Series): boolean {
  return measures(unit, "m/s");
}

function describeChannel(series: Series, likelyUnit: string | undefined): Channel {
  const { name = "", label, unit, states, valueLabels, values } = series;
  const first: number | undefined = values.find((value) => !Number.isNaN(value));
  const varies: boolean = values.some((value) => value !== first && !Number.isNaN(value));
  const isSpeed: boolean = hasSpeedUnit(series);
  return {
    name,
    label,
    unit,
    states,
    valueLabels,
    samples: values.length,
    warnings: warningsOf(series).map(({ message }) => message),
    varies,
    isSpeed,
    likelyUnit,
  };
}

export function describeChannels(log: Log): Channel[] {
  const { groundSpeed, wheelSpeeds, motorSpeed } = findChannels(log);
  const speeds: FoundChannel[] = [groundSpeed ?? [], wheelSpeeds, motorSpeed ?? []].flat();
  return log.channels.map((channel) => {
    const { name = "" } = channel;
    const found: FoundChannel | undefined = speeds.find((speed) => speed.name === name);
    return describeChannel(channel, found?.channel.unit ?? assumedSpeedUnit(name));
  });
}

/** From the first sample to the last. A log with no length gets one second, so that it can be drawn. */
export function extentOf(log: Log): Span {
  const span: Span = spanOf(log);
  const [start, end] = [span.start, span.end].map((t) => convertTime(t, log.clock.timescale, "s"));
  if (start > end) return { start: 0, end: 1 };
  return start < end ? { start, end } : { start: start - 0.5, end: end + 0.5 };
}

export function summarize({
  file: log,
  files,
}: {
  readonly file: Log;
  readonly files: readonly HeldFile[];
}): LogSummary {
  return {
    origin: log.clock.origin,
    extent: extentOf(log),
    channels: describeChannels(log),
    logs: files.map(({ log: own, ...file }) => ({
      ...file,
      extent: shifted(extentOf(own), file.shift),
      format: own.format,
      names: own.names.map((name) => file.prefix + name),
      warnings: own.warnings,
    })),
  };
}
