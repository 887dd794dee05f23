import { fileURLToPath } from "node:url";
import { KymoError } from "@kymo/core";
import { STANDARD, standardInput, titleOf } from "../input";
import type { ReadFlags } from "../read-flags";
import { printText, type Terminal } from "../terminal";
import { openInBrowser } from "../view/browser";
import { serveViewer } from "../view/server";
import { checkFile, findSideFiles, type SideFiles } from "../view/side-files";
import { spool } from "../view/spool";

export interface ViewFlags extends ReadFlags {
  readonly port?: number;
  readonly open?: boolean;
}

/** Browsers keep storage for each port, so the layout is remembered only if the port stays the same. */
const USUAL_PORT = 7575;

/** Serves the viewer until the process is stopped. */
export async function view(
  terminal: Terminal,
  input: string,
  { port, open, ...flags }: ViewFlags,
): Promise<void> {
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65_535)) {
    throw new KymoError("invalid-option", `--port is ${port}; expected a whole number up to 65535`);
  }
  const file: string =
    input === STANDARD ? await spool(standardInput(terminal), titleOf(input)) : input;
  await checkFile(file);
  const sides: SideFiles = await findSideFiles(file, flags);
  // The build copies the page beside this code.
  const site: string = fileURLToPath(new URL("./viewer", import.meta.url));
  const { url } = await serveViewer({ site, log: file, sides, port: port ?? USUAL_PORT }).catch(
    (error: NodeJS.ErrnoException) => {
      if (error.syscall !== "listen") throw error;
      if (port === undefined) return serveViewer({ site, log: file, sides, port: 0 });
      throw new KymoError(
        "invalid-option",
        `port ${port} is in use or not allowed; omit --port to take a free one`,
      );
    },
  );
  terminal.stdout.write(`${url}\n`);
  printText(terminal.stderr, "Serving to this machine only. Press Ctrl-C to stop.");
  if (open && terminal.stdout.isTTY) openInBrowser(url);
}
