import { application } from "../../tsdown.base.js";

export default application(["src/index.ts", "src/worker.ts", "src/bare-server.ts"]);
