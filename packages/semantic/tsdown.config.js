import { library } from "../../tsdown.base.js";

export default library(["src/index.ts", "src/ai.ts", "src/metrics.ts", "src/transformers.ts"]);
