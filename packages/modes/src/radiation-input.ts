import { KymoError } from "@kymo/core";
import { multiplyUnits, parseOptions, tryUnitFactor } from "@kymo/core/internal";
import * as z from "zod";
import { checkSameTimes } from "./construct";
import { isModes, type ModesSeries } from "./modes-series";

/**
 * A gravitational wave: its strain times the distance to the source, r (h₊ - i h×), or an object
 * with that strain, its time derivative (the news), or both.
 */
export type StrainOrNews =
  | ModesSeries
  | { readonly strain?: ModesSeries | undefined; readonly news?: ModesSeries | undefined };

/** A checked wave. It is in metres and seconds if `isSI`, and otherwise in units of G = c = 1. */
export interface Wave {
  readonly strain: ModesSeries | undefined;
  readonly news: ModesSeries;
  readonly isSI: boolean;
}

type Role = "strain" | "news";

/**
 * The units of a strain in which G = c = 1: a pure number, the mass of the source, or what two
 * integrations make of a ψ4 in 1, 1/M or 1/M², since its times are labelled as seconds.
 */
const GEOMETRIC_UNITS: readonly (string | undefined)[] = [
  undefined,
  "1",
  "M",
  "s²",
  "s²/M",
  "s²/M²",
];

const modesSchema = z.custom<ModesSeries>(isModes, { error: "expected a ModesSeries" }).optional();
const partsSchema = z.strictObject({ strain: modesSchema, news: modesSchema });

function checkSpin(caller: string, role: Role, { spinWeight }: ModesSeries): void {
  if (spinWeight === -2) return;
  const remedy: string = spinWeight === 2 ? "; if it is the conjugate, pass its bar" : "";
  throw new KymoError(
    "invalid-data",
    `${caller}: the ${role} has spin weight ${spinWeight}; expected -2, that of h₊ - i h×${remedy}`,
  );
}

/** The factor to metres, or for news to m/s. It is undefined for data in which G = c = 1. */
function factorToSI(caller: string, role: Role, modes: ModesSeries): number | undefined {
  const { unit, timescale } = modes;
  // This comes first, because the table of units also reads "M" as metres.
  const isGeometric: boolean = GEOMETRIC_UNITS.some(
    (own) =>
      (unit?.trim() || undefined) === own ||
      (role === "news" && unit === multiplyUnits(own, "s", -1)),
  );
  if (isGeometric && timescale === "s") return undefined;
  if (isGeometric) {
    throw new KymoError(
      "unit-mismatch",
      `${caller}: the ${role} has no physical unit, so G = c = 1, but its timescale is ${timescale}; leave the timescale at its default, or give the strain times the distance in a unit of length`,
    );
  }
  const factor: number | undefined = tryUnitFactor(unit as string, role === "strain" ? "m" : "m/s");
  if (factor !== undefined) return factor;
  const expected: string =
    role === "strain"
      ? "a length (strain times distance), or no unit for G = c = 1. Pass a first derivative as { news }, and integrate ψ4 first"
      : "a speed (the rate of strain times distance), or no unit for G = c = 1. Pass a strain as { strain }, and integrate ψ4 first";
  throw new KymoError(
    "unit-mismatch",
    `${caller}: the ${role} has the unit ${unit}; expected ${expected}`,
  );
}

function readPart(caller: string, role: Role, modes: ModesSeries): [ModesSeries, isSI: boolean] {
  checkSpin(caller, role, modes);
  const factor: number | undefined = factorToSI(caller, role, modes);
  return [
    factor === undefined || factor === 1 ? modes : modes.multiply(factor),
    factor !== undefined,
  ];
}

/** Checks the spin weights and units, and differentiates the strain if no news is given. */
export function readWave(caller: string, wave: StrainOrNews): Wave {
  const isOtherData: boolean =
    !wave || typeof wave !== "object" || "kind" in wave || "length" in wave;
  const given = isModes(wave)
    ? { strain: wave, news: undefined }
    : parseOptions(caller, partsSchema, isOtherData ? {} : wave);
  const [strain, isStrainSI] = given.strain ? readPart(caller, "strain", given.strain) : [];
  if (!given.news) {
    if (strain) return { strain, news: strain.dot, isSI: isStrainSI === true };
    throw new KymoError(
      "invalid-data",
      `${caller}: expected a ModesSeries of strain, or an object with strain, news or both`,
    );
  }
  const [news, isSI] = readPart(caller, "news", given.news);
  if (!strain) return { strain, news, isSI };
  checkSameTimes(strain.tensor, news.tensor, `${caller}: the strain and the news`);
  if (isStrainSI !== isSI) {
    throw new KymoError(
      "unit-mismatch",
      `${caller}: the strain has the unit ${strain.unit ?? "none"} and the news ${news.unit ?? "none"}; give physical units to both or to neither`,
    );
  }
  if (strain.ellMax !== news.ellMax || Math.max(strain.ellMin, 2) !== Math.max(news.ellMin, 2)) {
    throw new KymoError(
      "length-mismatch",
      `${caller}: the strain has ell ${strain.ellMin} to ${strain.ellMax} and the news ${news.ellMin} to ${news.ellMax}; give both the same modes`,
    );
  }
  return { strain, news, isSI };
}
