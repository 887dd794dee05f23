// The channels of a log in JSON. Times that several channels share are written once.
import { KymoError } from "./errors";
import {
  type Fields,
  readChannel,
  readList,
  readNumbers,
  writeClock,
  writeColumn,
  writeNumbers,
} from "./json";
import { Series } from "./series";

function sameTimes(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((time, i) => Object.is(time, b[i]));
}

/** The lists of `times`, and the `channels`, each with the index of its list as `time`. */
export function writeChannels(channels: readonly Series[]): Fields {
  const times: Float64Array[] = [];
  const places = new Map<Float64Array, number>();
  const written: Fields[] = channels.map((channel) => {
    const { time } = channel;
    if (!places.has(time)) {
      if (times.length === 0 || !sameTimes(time, times[times.length - 1])) times.push(time);
      places.set(time, times.length - 1);
    }
    return { ...writeClock(channel), time: places.get(time), ...writeColumn(channel) };
  });
  return { times: times.map(writeNumbers), channels: written };
}

/** The inverse of `writeChannels`. In a structured clone each channel holds its own times. */
export function readChannels(channels: unknown, times: unknown = []): Series[] {
  const shared = readList(times, "times").map((time, k) => readNumbers(time, `times[${k}]`));
  return readList(channels, "channels").map((channel, k) => {
    const name = `channels[${k}]`;
    const { time, values, options } = readChannel(channel, name);
    const axis: Float64Array | undefined =
      typeof time === "number" ? shared[time] : readNumbers(time, `${name}.time`);
    if (!axis) {
      throw new KymoError("invalid-data", `${name}.time is ${time}; expected an index into times`);
    }
    return new Series(axis, values, { ...options, repeats: "keep" });
  });
}
