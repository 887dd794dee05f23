import { KymoError } from "@kymo/core";
import { modesOf } from "./columns";
import { build, isModes, type ModesSeries } from "./modes-series";
import { type Rotor, rotorsAt } from "./rotor";
import { rotateModes } from "./wigner-rotation";

function rotate(
  operation: "rotateField" | "rotateBasis",
  modes: ModesSeries,
  rotor: Rotor,
): ModesSeries {
  if (!isModes(modes)) {
    throw new KymoError("invalid-data", `${operation}: the data is not a ModesSeries`);
  }
  const parts: readonly Float64Array[] = rotorsAt(operation, rotor, modes.tensor);
  const [w, ...vector] = parts;
  // The inverse is [w, -x, -y, -z], which is the same rotation as [-w, x, y, z].
  const turns = operation === "rotateField" ? parts : [w.map((x) => -x), ...vector];
  const parameters: object =
    w.length === 1 ? { rotor: parts.map((part) => part[0]) } : { rotors: w.length };
  return build(modes.tensor, rotateModes(modesOf(modes), turns), { operation, parameters });
}

/**
 * Turns the field by the rotor and keeps the axes: what lay in the direction n now lies in R n R⁻¹.
 * Rotors on other times are interpolated, and must span the times of the modes. A rotor with NaN
 * gives NaN at its time, and NaN in a mode reaches the others of that ℓ and time.
 */
export function rotateField(modes: ModesSeries, rotor: Rotor): ModesSeries {
  return rotate("rotateField", modes, rotor);
}

/**
 * Turns the axes by the rotor and keeps the field: the result describes the same field on axes whose
 * z is R z R⁻¹. This is the inverse of `rotateField`, and it treats times and NaN in the same way.
 */
export function rotateBasis(modes: ModesSeries, rotor: Rotor): ModesSeries {
  return rotate("rotateBasis", modes, rotor);
}
