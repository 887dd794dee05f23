import { KymoError } from "@kymo/core";
import { hasMagic } from "./format";

const EXPORT = "export it as CSV";
const UNPACK = "unpack it first";

const REFUSED: ReadonlyArray<readonly [magic: string, kind: string, advice: string]> = [
  ["\xd0\xcf\x11\xe0", "an Excel 97 or encrypted workbook", "save it as plain .xlsx or CSV"],
  ["\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK],
  ["\xfd7zXZ", "compressed with xz", UNPACK],
  ["BZh91AY", "compressed with bzip2", UNPACK],
  ["7z\xbc\xaf", "a 7-Zip archive", UNPACK],
  ["\x89HDF", "an HDF5 file", EXPORT],
  ["MATLAB 5.0 MAT", "a MATLAB file", EXPORT],
  ["SQLite format 3\0", "an SQLite database", EXPORT],
  ["%PDF-", "a PDF document", "give the log itself"],
  ["FEA1\0", "a Feather version 1 file", "write it again as version 2"],
  ["PARE\x15", "an encrypted Parquet file", "decrypt it first"],
];

/** Throws for a well-known kind of file that no format reads, so that it is not taken for text. */
export function refuseByName(head: Uint8Array): void {
  const refused = REFUSED.find(([magic]) => hasMagic(head, magic));
  if (refused)
    throw new KymoError("unsupported-format", `the file is ${refused[1]}; ${refused[2]}`);
}
