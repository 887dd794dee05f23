import { mapColumns, type Series, unitFactor } from "@kymo/core";
import { sameAxis, upperMedian } from "@kymo/core/internal";
import { metresPerDegree } from "../geometry";
import type { FoundChannel } from "./found";
import { figure, secondsAt } from "./levels";
import type { Accepted, Search } from "./search";

export interface Position {
  readonly latitude: FoundChannel | undefined;
  readonly longitude: FoundChannel | undefined;
}

/** A way to write an angle. */
interface Notation {
  readonly called: string;
  readonly toDegrees: (value: number) => number;
  readonly isWestPositive?: boolean;
}

const DEGREES: Notation = { called: "deg", toDegrees: (value) => value };
const RADIANS: Notation = { called: "rad", toDegrees: (value) => (value * 180) / Math.PI };
/** Racelogic's VBO files are the one source of positions in minutes, and they count west. */
const MINUTES: Notation = { called: "arcmin", toDegrees: (x) => x / 60, isWestPositive: true };
const NMEA: Notation = {
  called: "ddmm.mm",
  toDegrees: (value) => Math.trunc(value / 100) + (value % 100) / 60,
};
const E6: Notation = { called: "deg × 1e6", toDegrees: (value) => value / 1e6 };
const E7: Notation = { called: "deg × 1e7", toDegrees: (value) => value / 1e7 };

const LIMITS = { latitude: 90, longitude: 180 } as const;
/** In m/s and m: no car gets further than this speed takes it, give or take a receiver's error. */
const FASTEST = 300;
const SLACK = 2000;

/** Latitude and longitude in degrees. Their notation is read from the two together. */
export function findPosition(search: Search): Position {
  const norths: Accepted[] = search.accept("latitude");
  const easts: Accepted[] = search.accept("longitude");
  for (;;) {
    const [north, east]: Array<Accepted | undefined> = [norths[0], easts[0]];
    const notationFor = (own: Accepted): Notation => notationOf(own, north, east);
    const badNorth = north && whyNoPosition(north, notationFor(north), LIMITS.latitude);
    const badEast = east && whyNoPosition(east, notationFor(east), LIMITS.longitude);
    if (badNorth) search.passOver("latitude", norths.shift()?.name ?? "", badNorth);
    if (badEast) search.passOver("longitude", easts.shift()?.name ?? "", badEast);
    if (badNorth || badEast) continue;

    const choose = (role: keyof Position, own: Accepted, other?: Accepted): FoundChannel => {
      const notation: Notation = notationFor(own);
      const channel: Series = inDegrees(own.channel, other?.channel, notation, role);
      const { unit } = own.channel;
      const { called, isWestPositive } = notation;
      const how: string = isWestPositive && role === "longitude" ? `${called} west` : called;
      const isGuess: boolean = notation !== DEGREES && (unit === undefined || unit === "deg");
      const message = `"${own.name}" is taken to be in ${how}, from the size of its values`;
      const warning = isGuess ? { code: "assumed-unit", message } : undefined;
      const chosen: Accepted = { ...own, channel, warning, assumedUnit: unit ? undefined : "deg" };
      return search.choose(role, chosen, notation === DEGREES ? "in degrees" : `from ${how}`);
    };
    return {
      latitude: north && choose("latitude", north, east),
      longitude: east && choose("longitude", east, north),
    };
  }
}

function fixesOf({ levels }: Accepted): Float64Array {
  return levels.filter((level) => level !== 0);
}

function notationOf(own: Accepted, north?: Accepted, east?: Accepted): Notation {
  const { unit = "deg" } = own.channel;
  if (unit === "arcmin") return MINUTES;
  if (unit !== "deg") {
    const factor: number = unitFactor(unit, "deg");
    return { called: unit, toDegrees: (value) => value * factor };
  }
  if ([north, east].some((each) => each?.channel.unit === "arcmin") && !own.channel.unit) {
    return MINUTES;
  }
  const [y, x] = [north, east].map((each) => (each ? Math.abs(upperMedian(fixesOf(each))) : 0));
  const fits = ({ toDegrees }: Notation): boolean =>
    toDegrees(y) <= LIMITS.latitude && toDegrees(x) <= LIMITS.longitude;
  // In degrees, a position this small would be in the sea off West Africa.
  if (north && east && !own.channel.unit && fits(RADIANS)) return RADIANS;
  if (fits(DEGREES)) return DEGREES;
  if (Math.max(x, y) > 1e6) return fits(E6) ? E6 : E7;
  if (!north || !east || own.channel.unit) return DEGREES;
  const hasVboNames: boolean = /^lat$/i.test(north.name) && /^(long|lng)$/i.test(east.name);
  return !hasVboNames && y % 100 < 60 && x % 100 < 60 ? NMEA : MINUTES;
}

function whyNoPosition(own: Accepted, { toDegrees }: Notation, limit: number): string | undefined {
  const fixes: Float64Array = fixesOf(own);
  const [low, middle, high] = [0.25, 0.5, 0.75].map((share) =>
    toDegrees(fixes[Math.floor(share * fixes.length)]),
  );
  if (Math.abs(middle) > limit) return `${figure(upperMedian(fixes))} is out of range for degrees`;
  const { channel } = own;
  const duration: number = secondsAt(channel, channel.length - 1) - secondsAt(channel, 0);
  const isTooFar: boolean = (high - low) * metresPerDegree(0).east > FASTEST * duration + SLACK;
  return isTooFar ? "it changes too fast for a position" : undefined;
}

/** A receiver without a fix writes (0, 0), or a number that is out of range. */
function inDegrees(
  own: Series,
  other: Series | undefined,
  { toDegrees, isWestPositive, called }: Notation,
  role: keyof Position,
): Series {
  const sign: number = isWestPositive && role === "longitude" ? -1 : 1;
  const partner = other && sameAxis(own, other) ? other.values : undefined;
  const convert = (value: number, row: number): number => {
    const degrees: number = sign * toDegrees(value);
    const hasFix: boolean = (value !== 0 || !!partner?.[row]) && Math.abs(degrees) <= LIMITS[role];
    return hasFix ? degrees : Number.NaN;
  };
  return mapColumns(own, ({ values }) => values.map(convert), {
    info: () => ({ unit: "deg" }),
    operation: "findChannels",
    parameters: { role, from: called },
  });
}
