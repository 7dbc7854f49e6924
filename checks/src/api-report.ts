import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

/**
 * API Extractor's report on one declaration file of the package in `folder`. It includes the types
 * that exports refer to and that are not exported themselves.
 */
export function apiReport(folder: string, types: string): string {
  const output = mkdtempSync(join(tmpdir(), "cache-api-"));
  const entry = join(folder, types);
  const compilerOptions = {
    module: "NodeNext",
    lib: ["ES2023"],
    types: ["node"],
    strict: true,
    skipLibCheck: true,
  };
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: entry,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        reportFileName: "report",
        reportFolder: output,
        reportTempFolder: output,
        includeForgottenExports: true,
      },
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
  });
  try {
    const errors: string[] = [];
    Extractor.invoke(config, {
      localBuild: true,
      messageCallback(message): void {
        message.handled = true;
        if (message.logLevel === "error") errors.push(message.text);
      },
    });
    if (errors.length > 0) throw new Error(errors.join("\n"));
    return readFileSync(join(output, "report.api.md"), "utf8");
  } finally {
    rmSync(output, { recursive: true, force: true });
  }
}
