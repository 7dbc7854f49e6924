import { application } from "../../tsdown.base.js";

export default application(["src/index.ts"]);
