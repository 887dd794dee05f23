import { lowerMedian } from "@kymo/core/internal";
import { type Path, speedAt } from "./course";
import { type Gate, gateAt, type Place, REACH, TRACK_WIDTH } from "./gate";

/** A moment at which the car is nearest to a place, `miss` metres from it. */
interface Approach {
  readonly time: number;
  readonly miss: number;
  readonly distance: number;
}

/** Approaches less than this apart along the path, in metres, are one pass seen through noise. */
const ONE_PASS = 15;

/** The cosine of the widest angle between passes that go the same way. */
const SAME_WAY = 0.9;

function approaches({ time, east, north, distance }: Path, place: Place): Approach[] {
  const found: Approach[] = [];
  let previous = Infinity;
  for (let i = 0; i + 1 < time.length; i++) {
    const [dx, dy] = [east[i + 1] - east[i], north[i + 1] - north[i]];
    const [x, y] = [place.east - east[i], place.north - north[i]];
    const share: number = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0), 1);
    const miss: number = Math.hypot(x - share * dx, y - share * dy);
    if (miss <= REACH && miss < previous) {
      const at: number = time[i] + share * (time[i + 1] - time[i]);
      const last: Approach | undefined = found.at(-1);
      const next = { time: at, miss, distance: distance[i + 1] };
      if (!last || distance[i] - last.distance > ONE_PASS) found.push(next);
      else if (miss < last.miss) found[found.length - 1] = next;
    }
    previous = miss;
  }
  return found;
}

/**
 * The gates through a place, each facing along a stretch of track that the car often takes. There are
 * several if stretches are about equally near, and then the fastest is first, as lines lie on straights.
 */
export function gatesThrough(path: Path, place: Place): Gate[] {
  const all = approaches(path, place).map(({ time, miss }) => ({
    miss,
    heading: gateAt(path, time).heading,
    speed: speedAt(path, time),
  }));
  const stretches = all.map((one) => {
    const alike = all.filter(
      ({ heading, miss }) =>
        Math.cos(heading - one.heading) > SAME_WAY && Math.abs(miss - one.miss) < TRACK_WIDTH,
    );
    // The passes nearest to the place tell best which way the track runs there.
    const sum = (f: (angle: number) => number): number =>
      alike.reduce((total, { heading, miss }) => total + f(heading) / (1 + miss ** 2), 0);
    return {
      count: alike.length,
      miss: lowerMedian(alike.map(({ miss }) => miss)),
      speed: lowerMedian(alike.map(({ speed }) => speed)),
      heading: Math.atan2(sum(Math.sin), sum(Math.cos)),
    };
  });
  const most: number = stretches.reduce((high, { count }) => Math.max(high, count), 0);
  const usual = stretches.filter(({ count }) => 2 * count >= most);
  const least: number = usual.reduce((low, { miss }) => Math.min(low, miss), Infinity);
  const near = usual
    .filter(({ miss }) => miss <= least + TRACK_WIDTH / 2)
    .sort((a, b) => b.count - a.count);
  return near
    .filter((one, k) => near.findIndex(({ heading }) => Math.cos(heading - one.heading) > 0) === k)
    .sort((a, b) => b.speed - a.speed)
    .map(({ heading }) => ({ ...place, heading }));
}
