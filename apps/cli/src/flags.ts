import { InvalidArgumentError } from "commander";

export function parseNumber(text: string): number {
  const value: number = text.trim() === "" ? Number.NaN : Number(text);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError("Expected a number.");
}

export function parseNumbers(text: string): number[] {
  return text.split(",").map(parseNumber);
}

/** Gathers the values of a flag that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
