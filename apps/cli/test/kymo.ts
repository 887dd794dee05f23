import { Readable } from "node:stream";
import { run } from "../src/program";

interface Result {
  code: number;
  stdout: string;
  stderr: string;
}

/** Runs the command line in this process, in a terminal of some columns or with a piped input. */
export async function kymoIn(
  { columns, input }: { columns?: number; input?: string },
  ...args: string[]
): Promise<Result> {
  const written = { stdout: "", stderr: "" };
  const output = (name: keyof typeof written) => ({
    ...(columns && { isTTY: true, columns }),
    write(text: string): void {
      written[name] += text;
    },
  });
  const stdin = input === undefined ? undefined : Readable.from([Buffer.from(input)]);
  const code: number = await run(args, {
    stdin,
    stdout: output("stdout"),
    stderr: output("stderr"),
  });
  return { code, ...written };
}

/** Runs the command line in this process. */
export function kymo(...args: string[]): Promise<Result> {
  return kymoIn({}, ...args);
}
