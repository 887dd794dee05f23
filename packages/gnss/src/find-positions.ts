import { KymoError, type Log } from "@kymo/core";
import { describeNames, excerpt, say, words } from "@kymo/core/internal";

/** East, north and up. A height serves only where nothing is named up. */
const DIRECTIONS: ReadonlyArray<readonly string[]> = [
  ["east(ing)?|e"],
  ["north(ing)?|n"],
  ["up|vert(ical)?|u", "height|h"],
];
const SIGMA = "(s|sd|sig(ma)?|std(dev(iation)?)?|err(or)?|unc(ertainty)?)";
const KIND = "(d|delta|pos(ition)?|disp(lacement)?|offset|mean)?";

/** The unit that ends a name such as `east_mm`. */
export function unitInName(name: string): string | undefined {
  return /^[mc]?m$/.exec(words(name).slice(1).at(-1) ?? "")?.[0];
}

/** Whether a name, without its unit and separators, has this pattern. */
function isNamed(name: string, pattern: string): boolean {
  const parts: string[] = words(name).slice(0, unitInName(name) ? -1 : undefined);
  return new RegExp(`^(${pattern})$`).test(parts.join(""));
}

function isPosition(name: string, direction: string): boolean {
  return isNamed(name, `${KIND}(${direction})${KIND}`);
}

/** The channels with names such as `East`, `dN` or `up_mm`. Of two for a direction, the longer name. */
export function findPositions({ names }: Log): string[] {
  const longestFirst: string[] = [...names].sort((a, b) => b.length - a.length);
  const found: string[] = DIRECTIONS.flatMap((patterns) =>
    patterns.flatMap((own) => longestFirst.filter((name) => isPosition(name, own))).slice(0, 1),
  );
  if (found.length > 0) return found;
  throw new KymoError(
    "ambiguous-input",
    say`no channel is named east, north or up; set {components} to those of ${describeNames(names.map((name) => excerpt(name)))} that hold positions`,
  );
}

/** The channel of a position's standard deviations, such as `east_sigma`, `Se` or `sig_e`. */
export function findSigma({ names }: Log, position: string): string | undefined {
  const direction: string | undefined = DIRECTIONS.flat().find((own) => isPosition(position, own));
  const pattern = `${SIGMA}(${direction})|(${direction})${SIGMA}`;
  return names.find(
    (name) => name === `${position}_sigma` || (direction && isNamed(name, pattern)),
  );
}
