// The process of one contender. It answers each request in turn, and ends with its parent.
import { type Contender, loadContender } from "./harness/contender.ts";
import type { Reply, Request } from "./harness/contender-process.ts";

let contender: Contender | undefined;

async function answer(request: Request): Promise<Reply> {
  try {
    if (request.type === "start") contender = await loadContender(request.spec);
    else if (request.type === "round") return { figures: await contender?.round() };
    else await contender?.close?.();
    return {};
  } catch (error) {
    return { error: error instanceof Error ? (error.stack ?? error.message) : String(error) };
  }
}

process.on("message", async (request: Request) => process.send?.(await answer(request)));
process.on("disconnect", () => process.exit());
