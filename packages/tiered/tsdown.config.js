import { library } from "../../tsdown.base.js";

export default library([
  "src/index.ts",
  "src/metrics.ts",
  "src/keyv.ts",
  "src/undici.ts",
  "src/next.ts",
]);
