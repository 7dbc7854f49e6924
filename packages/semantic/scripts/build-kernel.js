// Usage: node scripts/build-kernel.js [OUTPUT]
// Assembles src/kernel.wat into a module of bytes, so that no file is read at run time.
import { readFileSync, writeFileSync } from "node:fs";
import loadWabt from "wabt";

const output = process.argv[2] ?? new URL("../src/kernel-binary.ts", import.meta.url);
const source = readFileSync(new URL("../src/kernel.wat", import.meta.url), "utf8");
const kernel = (await loadWabt()).parseWat("kernel.wat", source, { simd: true });
kernel.validate();
const lines = Buffer.from(kernel.toBinary({}).buffer)
  .toString("base64")
  .match(/.{1,92}/g);

writeFileSync(
  output,
  `// Generated from kernel.wat by \`npm run build:kernel\`. Do not edit.

/** The scan kernel as a WebAssembly module, in base64. */
export const KERNEL_BINARY: string = \`
${lines.join("\n")}
\`;
`,
);
