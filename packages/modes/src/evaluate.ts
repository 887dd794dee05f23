import { parseOptions } from "@kymo/core/internal";
import * as z from "zod";
import { accumulate, type Columns, type Modes, zeroColumns } from "./columns";
import { harmonicsOverEll } from "./harmonics";
import { lowestEll, modeIndex } from "./layout";
import { eulerAngles, rotorSchema } from "./rotor";

/** Colatitude, azimuth and a turn about that direction (default 0): z-y-z Euler angles in radians. */
export interface Angles {
  readonly theta: number;
  readonly phi: number;
  readonly psi?: number | undefined;
}

/** Angles, or the quaternion `[w, x, y, z]` that turns the z axis there. Its length is ignored. */
export type Direction = Angles | { readonly rotor: ArrayLike<number> };

const anglesSchema = z.strictObject({
  theta: z.number(),
  phi: z.number(),
  psi: z.number().default(0),
});

function anglesOf(direction: Direction): z.output<typeof anglesSchema> {
  if (!("rotor" in Object(direction))) return parseOptions("evaluate", anglesSchema, direction);
  const [w, x, y, z] = Array.from(parseOptions("evaluate", rotorSchema, direction).rotor);
  return eulerAngles(w, x, y, z);
}

/** The function's values: a column for each direction. */
export function evaluateModes(modes: Modes, directions: readonly Direction[]): Columns {
  const { spinWeight, ellMax } = modes;
  const { re, im } = zeroColumns(directions.length, modes.re[0].length);
  for (const [point, { theta, phi, psi }] of Array.from(directions, anglesOf).entries()) {
    for (let m = -ellMax; m <= ellMax; m++) {
      const harmonics: Float64Array = harmonicsOverEll(spinWeight, m, ellMax, theta);
      const cos: number = Math.cos(m * phi - spinWeight * psi);
      const sin: number = Math.sin(m * phi - spinWeight * psi);
      for (let ell = Math.max(lowestEll(modes), Math.abs(m)); ell <= ellMax; ell++) {
        const k: number = modeIndex(modes, ell, m);
        accumulate(re[point], harmonics[ell] * cos, modes.re[k]);
        accumulate(re[point], -harmonics[ell] * sin, modes.im[k]);
        accumulate(im[point], harmonics[ell] * sin, modes.re[k]);
        accumulate(im[point], harmonics[ell] * cos, modes.im[k]);
      }
    }
  }
  return { re, im };
}
