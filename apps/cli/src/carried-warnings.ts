import { type Series, type Warning, warningsOf } from "@kymo/core";
import { say } from "@kymo/core/internal";

/** The warnings that results carry, such as for a sum of unlike units, each under its result's name. */
export function carriedWarnings(results: readonly Series[]): Warning[] {
  return results.flatMap((series) =>
    warningsOf(series).map((warning) => ({
      ...warning,
      ...say`${series.name ?? "a channel"}: ${warning}`,
    })),
  );
}
