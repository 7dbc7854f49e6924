import type { Suite } from "../../harness/suite.ts";
import { replayCase } from "../adaptive/replay.ts";

const SUBJECT = "@cache/lfu";

export default {
  integers: replayCase(SUBJECT, "Integer keys", { kind: "integer", target: 2 }),
  "short-strings": replayCase(SUBJECT, "15-character strings", { kind: "short", target: 1 }),
  "long-strings": replayCase(SUBJECT, "64-character strings", { kind: "long" }),
} satisfies Suite;
