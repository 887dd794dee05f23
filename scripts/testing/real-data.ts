import { join } from "node:path";

/** Path of a file in the folder of real logs, which may not be redistributed with the project. */
export function realData(...parts: string[]): string {
  const folder: string | undefined = process.env.KYMO_REAL_DATA;
  if (!folder) throw new Error("set KYMO_REAL_DATA to the folder of real logs");
  return join(folder, ...parts);
}
