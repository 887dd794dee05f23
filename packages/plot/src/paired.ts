import { KymoError, type Samples, type Series } from "@kymo/core";
import { counted, sameAxis, toFloat64 } from "@kymo/core/internal";
import { rowsAfterOutages } from "./decimate";

export function asSeries(input: Series | Samples | undefined): Series | undefined {
  return (input as Series | undefined)?.kind === "series" ? (input as Series) : undefined;
}

/** The values of named series or arrays, which must match row by row. */
export function pairedValues(
  caller: string,
  inputs: Readonly<Record<string, Series | Samples>>,
): Float64Array[] {
  const names: string[] = Object.keys(inputs);
  const series: Array<Series | undefined> = names.map((name) => asSeries(inputs[name]));
  const columns: Float64Array[] = names.map(
    (name, i) => series[i]?.values ?? toFloat64(inputs[name] as Samples, name),
  );
  names.forEach((name, i) => {
    const [first, own] = [series[0], series[i]];
    if (first && own && !sameAxis(first, own)) {
      const problem = `${names[0]} and ${name} have other times; join them first`;
      throw new KymoError("length-mismatch", `${caller}: ${problem}`);
    }
    if (columns[i].length !== columns[0].length) {
      const problem = `${names[0]} has ${counted(columns[0].length, "value")}, but ${name} has ${columns[i].length}`;
      throw new KymoError("length-mismatch", `${caller}: ${problem}`);
    }
  });
  return columns;
}

/** The rows that follow an outage of any of the inputs that are series. */
export function breaksOf(inputs: ReadonlyArray<Series | Samples>): Set<number> {
  const series: Series[] = inputs.flatMap((input) => asSeries(input) ?? []);
  return new Set(series.flatMap((one) => [...rowsAfterOutages(one)]));
}
