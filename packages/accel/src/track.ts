import { countUpTo, type Series } from "@kymo/core";
import { cumulativeIntegral } from "@kymo/integrate";

/** The car's motion in seconds, m/s and metres, with speed linear between samples. */
export class Track {
  readonly series: Series;
  readonly time: Float64Array;
  readonly speed: Float64Array;
  readonly distance: Float64Array;

  constructor(speed: Series) {
    this.series = speed;
    this.time = speed.time;
    this.speed = speed.values;
    this.distance = cumulativeIntegral(speed).values;
  }

  /** The distance at time `t`, held beyond either end. */
  distanceAt(t: number): number {
    const { time, speed, distance } = this;
    const i: number = Math.max(countUpTo(time, t) - 1, 0);
    const elapsed: number = t - time[i];
    if (elapsed <= 0 || i === time.length - 1) return distance[i];
    const acceleration: number = (speed[i + 1] - speed[i]) / (time[i + 1] - time[i]);
    return distance[i] + elapsed * (speed[i] + (acceleration * elapsed) / 2);
  }

  /** When, and how fast, the car first reaches `target` metres between two rows, if it does. */
  reach(target: number, first: number, last: number): { time: number; speed: number } | undefined {
    const { time, speed, distance } = this;
    if (distance[first] >= target) return { time: time[first], speed: speed[first] };
    let i: number = first;
    while (i < last && distance[i + 1] < target) i++;
    if (i >= last) return undefined;
    const acceleration: number = (speed[i + 1] - speed[i]) / (time[i + 1] - time[i]);
    const rest: number = target - distance[i];
    const final: number = Math.sqrt(Math.max(speed[i] ** 2 + 2 * acceleration * rest, 0));
    return { time: time[i] + (2 * rest) / (speed[i] + final), speed: final };
  }

  /** The longest step that overlaps the time from row `first` until `end`, and where it begins. */
  longestStep(first: number, end: number): { length: number; start: number } {
    const { time } = this;
    let longest = { length: 0, start: time[first] };
    for (let i = first; i < time.length - 1 && time[i] < end; i++) {
      const length: number = time[i + 1] - time[i];
      if (length > longest.length) longest = { length, start: time[i] };
    }
    return longest;
  }
}
