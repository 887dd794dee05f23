/** The range of one parameter, and where the search starts. */
export interface Range {
  readonly low: number;
  readonly high: number;
  readonly start: number;
}

interface Corner {
  readonly point: number[];
  readonly cost: number;
}

const MOST_MOVES = 300;

/**
 * A local minimum of `cost` inside the ranges, by the simplex method of Nelder and Mead. It stops
 * when the corners are within `tolerance` of each other in every parameter.
 */
export function minimise(
  cost: (point: readonly number[]) => number,
  ranges: readonly Range[],
  tolerance: number,
): number[] {
  // A point outside is mirrored into the range. Moving it to the edge would flatten the simplex.
  const inside = (point: readonly number[]): number[] =>
    ranges.map(({ low, high }, k) => {
      const width: number = high - low;
      return high - Math.abs((Math.abs(point[k] - low) % (2 * width)) - width);
    });
  // With one parameter, the search often returns to a point.
  const costs = new Map<string, number>();
  const corner = (point: number[]): Corner => {
    const key: string = point.map((x) => x.toFixed(12)).join();
    const value: number = costs.get(key) ?? cost(inside(point));
    costs.set(key, value);
    return { point, cost: Number.isNaN(value) ? Number.MAX_VALUE : value };
  };
  const start: number[] = ranges.map((range) => range.start);
  let corners: Corner[] = [
    start,
    ...ranges.map(({ low, high }, k) => start.map((x, j) => (j === k ? x + (high - low) / 13 : x))),
  ].map(corner);
  const last: number = ranges.length;
  for (let move = 0; ; move++) {
    corners.sort((a, b) => a.cost - b.cost);
    const [best, worst] = [corners[0], corners[last]];
    const isSmall: boolean = corners.every(({ point }) =>
      point.every((x, k) => Math.abs(x - best.point[k]) < tolerance),
    );
    if (isSmall || move === MOST_MOVES * last) return inside(best.point);
    const others: Corner[] = corners.slice(0, last);
    const centre: number[] = start.map(
      (_, k) => others.reduce((sum, { point }) => sum + point[k], 0) / last,
    );
    const toward = (from: number[], to: Corner, share: number): Corner =>
      corner(from.map((x, k) => x + share * (to.point[k] - x)));
    const mirrored: Corner = toward(centre, worst, -1);
    if (mirrored.cost < best.cost) {
      const further: Corner = toward(centre, worst, -2);
      corners[last] = further.cost < mirrored.cost ? further : mirrored;
    } else if (mirrored.cost < corners[last - 1].cost) corners[last] = mirrored;
    else {
      const nearer: Corner = toward(centre, worst, mirrored.cost < worst.cost ? -0.5 : 0.5);
      if (nearer.cost < Math.min(mirrored.cost, worst.cost)) corners[last] = nearer;
      else corners = corners.map((own) => (own === best ? own : toward(best.point, own, 0.5)));
    }
  }
}
