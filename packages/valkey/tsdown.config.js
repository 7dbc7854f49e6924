import { library } from "../../tsdown.base.js";

export default library(["src/index.ts", "src/keyv.ts", "src/metrics.ts", "src/lent-require.ts"]);
