// Integrates the modes of ψ4 twice, reports the strain's peak in one direction, and checks the cutoff.
import { type Angles, estimateCutoff, ModesSeries } from "@kymo/modes";
import { Command, InvalidArgumentError } from "commander";
import { parseRadius, readModes } from "./waveform/read-modes";
import { simulateModes } from "./waveform/simulated";
import { cutoffSensitivity, MOST_SENSITIVITY, peak, strain } from "./waveform/strain";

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
  const cutoff: number = options.cutoff ?? 2 * Math.PI * estimateCutoff(psi4);
  const sensitivity: number = cutoffSensitivity(psi4, cutoff, { theta, phi });
  const describe = (h: ModesSeries): string => {
    const { size, time } = peak(h, { theta, phi });
    return `${size.toPrecision(4)} at t = ${Number(time.toPrecision(7))}`;
  };
  const given: string = modes.map(({ ell, m }) => `(${ell},${m})`).join(" ");
  console.log(`ψ4 of ${source}: modes ${given}, all others taken as zero
Peak |h| at θ = ${theta}, φ = ${phi}, in the data's own units:
  ${describe(strain(psi4, cutoff))} by fixed-frequency integration, with a cutoff of ω = ${cutoff.toPrecision(3)} for |m| = 2
  ${describe(psi4.iint)} by plain integration, which drifts
Check: a cutoff a fifth lower changes the whole waveform by ${(100 * sensitivity).toFixed(1)}%`);
  if (!(sensitivity <= MOST_SENSITIVITY)) {
    throw new Error(
      `the strain depends on the cutoff by more than ${100 * MOST_SENSITIVITY}%; lower --cutoff if it cuts into the inspiral, or raise it if it lets drift in`,
    );
  }
}

await new Command("waveform")
  .argument("[folder]", "files such as psi4_l2_m2_r100.00.asc (default: a simulated chirp)")
  .option("--radius <r>", "a number or inf (default: the one with the most modes)", number)
  .option("--theta <rad>", "angle from the z axis", number, 0.5)
  .option("--phi <rad>", "azimuth", number, 0)
  .option(
    "--cutoff <ω>",
    "angular frequency below the (2,2) mode's lowest (default: from the spectrum)",
    positive,
  )
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .action(report)
  .parseAsync()
  .catch((error: Error) => {
    console.error(`waveform: ${error.message}`);
    process.exitCode = 1;
  });
