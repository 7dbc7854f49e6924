import { readFileSync } from "node:fs";
import { library } from "../../tsdown.base.js";
import { ZSTD_BINARY } from "./src/values/zstd-binary.ts";

const licence = readFileSync(new URL("src/values/zstd-licence.txt", import.meta.url), "utf8");

/** Puts zstd's binary into the built code, with its licence in a comment that bundlers keep. */
const embedZstd = {
  name: "embed-zstd",
  load: {
    filter: { id: /zstd-binary\.ts$/ },
    handler: () => `/*!\n${licence}*/\nexport const ZSTD_BINARY: string = "${ZSTD_BINARY}";\n`,
  },
};

export default {
  ...library(["src/index.ts", "src/keyv.ts", "src/metrics.ts", "src/cli.ts"]),
  plugins: [embedZstd],
};
