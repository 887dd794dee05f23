import { run } from "../src/program";

/** Runs the command line in this process. */
export async function kymo(
  ...args: string[]
): Promise<{ code: number; stdout: string; stderr: string }> {
  const written = { stdout: "", stderr: "" };
  const output = (name: keyof typeof written) => ({
    write(text: string): void {
      written[name] += text;
    },
  });
  const code: number = await run(args, { stdout: output("stdout"), stderr: output("stderr") });
  return { code, ...written };
}
