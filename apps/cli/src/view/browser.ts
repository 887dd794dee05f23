import { spawn } from "node:child_process";

const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Asks the desktop to show a page, without a shell. Where there is no desktop nothing happens. */
export function openInBrowser(url: string): void {
  const [command, ...flags] = OPENERS[process.platform] ?? ["xdg-open"];
  spawn(command, [...flags, url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}
