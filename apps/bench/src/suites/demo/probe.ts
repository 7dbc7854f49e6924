// Preloaded into a server. It reports the server's memory when asked, and ends it with its parent.
import { isMainThread } from "node:worker_threads";
import { liveBytes } from "../../harness/meters.ts";

if (isMainThread) {
  process.on("message", async () => process.send?.(await liveBytes()));
  process.on("disconnect", () => process.exit());
  process.channel?.unref();
}
