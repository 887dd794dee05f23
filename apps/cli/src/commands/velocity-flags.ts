import type { CompareVelocitiesOptions, Epoch, Postseismic } from "@kymo/gnss";
import { type Command, InvalidArgumentError, Option } from "commander";
import { parseNumber, splitAtCommas } from "../flags";

export interface VelocityFlags
  extends Pick<CompareVelocitiesOptions, "components" | "noise" | "outliers" | "detectSteps"> {
  readonly steps?: string;
  readonly station?: string;
  readonly step?: readonly Epoch[];
  readonly postseismic?: readonly Postseismic[] | false;
  readonly seasons?: boolean;
  readonly from?: Epoch;
  readonly to?: Epoch;
}

/** A date, or a bare number as a decimal year. */
function parseEpoch(text: string): Epoch {
  if (/^(19|20)\d\d(\.\d*)?$/.test(text.trim())) return { year: Number(text) };
  if (/^\d{4}-\d\d-/.test(text.trim())) return text.trim();
  throw new InvalidArgumentError(
    "Expected a date such as 2011-03-11 or a decimal year such as 2011.19.",
  );
}

function parsePostseismic(text: string, earlier: VelocityFlags["postseismic"]): Postseismic[] {
  const [at, kind = "log", tau, ...rest] = splitAtCommas(text);
  if ((kind !== "log" && kind !== "exp") || rest.length > 0) {
    throw new InvalidArgumentError("Expected a form such as 2011-03-11 or 2011-03-11,exp,200.");
  }
  const isDays: boolean = Number.isFinite(Number(tau));
  return [...(earlier || []), { at: parseEpoch(at), kind, tau: isDays ? `${tau} day` : tau }];
}

export function addVelocityFlags(command: Command): Command {
  return command
    .option("--steps <file>", "UNR's catalogue of equipment changes and earthquakes, steps.txt")
    .option("--station <name>", "whose rows of the catalogue to use (default: the file's station)")
    .option("--step <date>", "a further step; may be repeated", (text, earlier: Epoch[] = []) => [
      ...earlier,
      parseEpoch(text),
    ])
    .option("--no-detect-steps", "only suggest the steps that the data shows, and fit none of them")
    .option("--from <date>", "a date or a decimal year", parseEpoch)
    .option("--to <date>", "likewise; both ends are included", parseEpoch)
    .option(
      "--components <list>",
      "the channels of positions (default: east,north,up)",
      splitAtCommas,
    )
    .option(
      "--postseismic <date,kind,days>",
      "fit a log or exp decay; may be repeated (default: after large earthquakes)",
      parsePostseismic,
    )
    .option("--no-postseismic", "fit no decay")
    .option("--seasons", "fit annual and semiannual terms (default: with two years of data)")
    .option("--no-seasons", "fit neither")
    .addOption(
      new Option("--noise <kind>", "for the fit's errors (default flicker)").choices([
        "white",
        "flicker",
        "power-law",
      ]),
    )
    .option("--outliers <n>", "reject beyond this many robust deviations (default 4)", parseNumber)
    .option("--no-outliers", "keep every observation");
}
