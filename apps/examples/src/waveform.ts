// Integrates the modes of ψ4 twice and reports the peak of the strain in one direction.
import { type Angles, ModesSeries } from "@kymo/modes";
import { Command, InvalidArgumentError } from "commander";
import { parseRadius, readModes } from "./waveform/read-modes";
import { simulateModes } from "./waveform/simulated";
import { guessCutoff, peak, strain } from "./waveform/strain";

interface Options extends Angles {
  readonly radius?: number;
  readonly cutoff?: number;
}

function number(text: string): number {
  if (text.trim() !== "" && !Number.isNaN(parseRadius(text))) return parseRadius(text);
  throw new InvalidArgumentError("Expected a number.");
}

function positive(text: string): number {
  if (number(text) > 0) return number(text);
  throw new InvalidArgumentError("Expected a number above 0.");
}

async function report(folder: string | undefined, options: Options): Promise<void> {
  const { theta, phi, radius } = options;
  const { source, modes } = folder ? await readModes(folder, radius) : simulateModes();
  const psi4: ModesSeries = ModesSeries.fromModes(modes, { spinWeight: -2 });
  const cutoff: number = options.cutoff ?? guessCutoff(psi4);
  const describe = (h: ModesSeries): string => {
    const { size, time } = peak(h, { theta, phi });
    return `${size.toPrecision(4)} at t = ${Number(time.toPrecision(7))}`;
  };
  const given: string = modes.map(({ ell, m }) => `(${ell},${m})`).join(" ");
  console.log(`ψ4 of ${source}: modes ${given}, all others taken as zero
Peak |h| at θ = ${theta}, φ = ${phi}, in the data's own units:
  ${describe(strain(psi4, cutoff))} with drift removed below ω = ${cutoff.toPrecision(3)}
  ${describe(strain(psi4, 1.5 * cutoff))} with 1.5 times that cutoff, as a check
  ${describe(psi4.iint)} with the drift left in`);
}

await new Command("waveform")
  .argument("[folder]", "files such as psi4_l2_m2_r100.00.asc (default: a simulated chirp)")
  .option("--radius <r>", "a number or inf (default: the one with the most modes)", number)
  .option("--theta <rad>", "angle from the z axis", number, 0.5)
  .option("--phi <rad>", "azimuth", number, 0)
  .option("--cutoff <ω>", "angular frequency below the wave's lowest (default: a guess)", positive)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .action(report)
  .parseAsync()
  .catch((error: Error) => {
    console.error(`waveform: ${error.message}`);
    process.exitCode = 1;
  });
