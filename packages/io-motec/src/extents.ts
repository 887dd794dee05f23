import { KymoError } from "@kymo/core";
import { counted, countUpTo, describeValue } from "@kymo/core/internal";
import type { LdProblems } from "./problems";
import type { ChannelRecord } from "./records";

/** Offsets have 32 bits, so no file is longer. */
const LARGEST_FILE = 2 ** 32;

/** The records with the counts of the samples that are really there. A channel that lost all is left out. */
export function fitToFile(
  records: readonly ChannelRecord[],
  size: number,
  problems: LdProblems,
): ChannelRecord[] {
  const starts = Float64Array.from(
    records.filter(({ count }) => count > 0),
    ({ offset }) => offset,
  ).sort();
  const fitted: ChannelRecord[] = records.flatMap((record) => {
    const { name, offset, count, width } = record;
    const end: number = offset + count * width;
    const next: number = starts[countUpTo(starts, offset)] ?? LARGEST_FILE;
    if (count === 0 || end <= Math.min(next, size)) return record;
    // A cut leaves the channels' places apart, so a length that also overruns the next one is false.
    if (end > next && end > size) {
      throw new KymoError(
        "corrupt-file",
        `the file is corrupt: it gives channel ${describeValue(name)} ${counted(count, "sample")} from byte ${offset}, but has ${counted(size, "byte")}`,
      );
    }
    const whole: number = Math.max(0, Math.floor((Math.min(next, size) - offset) / width));
    const code = end > size ? "cut-off-file" : "overlapping-channel";
    problems.addNamed(code, name, `${whole} of ${counted(count, "sample")}`);
    return whole > 0 ? { ...record, count: whole } : [];
  });
  const bytes: number = fitted.reduce((sum, { count, width }) => sum + count * width, 0);
  if (bytes > 2 * size) {
    throw new KymoError(
      "corrupt-file",
      `the file is corrupt: its channels claim ${counted(bytes, "byte")} of samples, but it has ${size}`,
    );
  }
  if (fitted.length === 0 && records.length > 0) {
    throw new KymoError("corrupt-file", "the file is cut off before its first sample");
  }
  return fitted;
}
