import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";

/** The declarations that a built entry point exports, with every type that they reach. */
export function libraryReport(folder: string, declarations: string): string {
  const scratch: string = mkdtempSync(join(tmpdir(), "kymo-api-"));
  const quiet = { default: { logLevel: ExtractorLogLevel.None } };
  const config: ExtractorConfig = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve(folder, "package.json"),
    configObject: {
      projectFolder: resolve(folder),
      mainEntryPointFilePath: resolve(folder, declarations),
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            strict: true,
            skipLibCheck: true,
            target: "ESNext",
            moduleResolution: "Bundler",
            types: [],
          },
          files: [declarations],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: "report",
        reportFolder: scratch,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
    },
  });
  try {
    const { succeeded } = Extractor.invoke(config, {
      localBuild: true,
      messageCallback: (message) => {
        message.handled = message.logLevel !== ExtractorLogLevel.Error;
      },
    });
    if (!succeeded) throw new Error(`cannot read the API of ${folder}`);
    const report: string = readFileSync(join(scratch, "report.api.md"), "utf8");
    // Whether a member has a comment is no part of the API.
    return report
      .slice(report.indexOf("```ts"))
      .replace(/^ *\/\/ (@public|\(undocumented|\(No @package).*\n/gm, "");
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
