/** One row of the table. */
export interface Case {
  readonly title: string;
  /** The key in work.ts and peers/measure.py, or in commands.ts for a whole process. */
  readonly work: string;
  /** The name that chooses this row and its neighbours on the command line. */
  readonly group: string;
  readonly peers: readonly string[];
  /** `"warm"` repeats in one process, `"cold"` times the first call, and `"process"` start to exit. */
  readonly timing: "warm" | "cold" | "process";
  /** A number of samples, or for files a multiple of the usual size: 0.1, 1 or 10. */
  readonly size: number;
  /** About ten times `size`, to check how the time grows. */
  readonly otherSize: number;
  /** The simulated files that it reads, which data.ts writes. */
  readonly inputs: readonly string[];
  /** The work that writes this row's input. */
  readonly needs?: string;
  /** The work whose time this row's is also given as a share of. */
  readonly shareOf?: string;
  /** Whether peak memory is left out, because the untimed set-up decides it. */
  readonly hidesMemory?: boolean;
  /** Whether the peers take so long that they run in the first round only. */
  readonly hasSlowPeers?: boolean;
}

type Row = Omit<Case, "group">;

const PER: string[] = ["per.csv"];
const ARRAYS: string[] = [
  "even-time.f64",
  "left-time.f64",
  "right-time.f64",
  "left.f64",
  "right.f64",
];

function file(title: string, work: string, inputs: string[], ...peers: string[]): Row {
  return { title, work, inputs, peers, timing: "cold", size: 1, otherSize: 10 };
}

function write(title: string, work: string): Row {
  return { ...file(title, work, PER, "polars"), hidesMemory: true };
}

function command(title: string, work: string, peer: string): Row {
  return { ...file(title, work, PER, peer), timing: "process", hidesMemory: true };
}

function kernel(title: string, work: string, ...peers: string[]): Row {
  return { title, work, inputs: ARRAYS, peers, timing: "warm", size: 1e6, otherSize: 1e7 };
}

const GROUPS: Readonly<Record<string, readonly Row[]>> = {
  text: [
    file("PER log to channels", "per", PER, "polars", "DuckDB"),
    file("200 MB wide CSV", "wide", ["wide.csv"], "polars"),
  ],
  stored: [
    write("write Parquet, snappy", "writeParquet"),
    { ...file("read that file", "readParquet", PER, "polars"), needs: "writeParquet" },
    {
      ...file("one channel from it", "oneChannel", PER, "polars"),
      needs: "writeParquet",
      shareOf: "readParquet",
    },
    write("write Arrow", "writeArrow"),
    { ...file("read Arrow", "readArrow", PER, "polars"), needs: "writeArrow" },
    write("write CSV", "writeCsv"),
  ],
  commands: [
    command("`kymo info`", "info", "polars"),
    command("`kymo accel`", "accel", "polars + SciPy"),
    {
      ...command("`kymo batch`, logs of a million rows", "batch", "polars + SciPy"),
      inputs: ["season"],
    },
  ],
  loggers: [
    {
      ...file(
        "candump log, 2 million frames",
        "can",
        ["can.log", "can.dbc"],
        "python-can + cantools",
      ),
      hasSlowPeers: true,
    },
    file("MDF, 40 million samples", "mdf", [], "asammdf"),
    file("MDF bus log, 2 million frames", "mdfBus", ["can.dbc"], "asammdf"),
  ],
  kernels: [
    kernel("left join", "left", "NumPy"),
    kernel("inner join", "inner", "NumPy", "polars"),
    kernel("outer join", "outer", "NumPy", "polars"),
    kernel("cumulative integral", "integral", "SciPy", "polars"),
    kernel("rolling median, 101 samples", "median", "SciPy", "polars"),
    kernel("Hampel, 11 samples", "hampel", "NumPy"),
    kernel("Savitzky-Golay, 11 samples", "savgol", "SciPy"),
    kernel("Butterworth, order 4", "butterworth", "SciPy"),
    kernel("spline derivative", "spline", "SciPy"),
  ],
  other: [
    kernel("formula of two channels", "formula", "NumPy", "numexpr"),
    kernel("`combine` after other callbacks", "combine", "NumPy"),
    { ...kernel("FFT of 2^20", "fft", "SciPy"), size: 2 ** 20, otherSize: 2 ** 23 },
    { ...kernel("FFT of 1,000,003", "fft", "SciPy"), size: 1_000_003, otherSize: 9_999_991 },
    {
      ...kernel("`gridMultiply`, ℓ ≤ 8, 2,000 steps", "gridMultiply", "scri"),
      size: 2000,
      otherSize: 20_000,
    },
    { ...file("tenv3 file, 20 years", "tenv3", ["station.tenv3"], "disstans"), timing: "warm" },
  ],
};

export const CASES: readonly Case[] = Object.entries(GROUPS).flatMap(([group, rows]) =>
  rows.map((row) => ({ ...row, group })),
);

const SIZE_NAMES: Readonly<Record<number, string>> = { 0.1: "-tenth", 10: "-tenfold" };

/** The name of an input at a size: `per.csv`, `per-tenth.csv` or `per-tenfold.csv`. */
export function sized(name: string, size: number): string {
  return name.replace(/\.|$/, `${SIZE_NAMES[size] ?? ""}$&`);
}
