import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { ValkeyWatermarks } from "@cache/valkey";

/** Looks at every turn of its event loop once it is told to, and reports when it saw a change. */
const READER = `
const { ValkeyWatermarks } = await import(process.argv[1]);
const watermarks = new ValkeyWatermarks(JSON.parse(process.argv[2]));
await watermarks.flush();
process.on("message", (destination) => {
  const before = watermarks.current(destination);
  const look = () => {
    if (watermarks.current(destination) === before) setImmediate(look);
    else process.send(String(process.hrtime.bigint()));
  };
  process.send("looking", look);
});
process.on("disconnect", () => process.exit());
process.send("ready");`;

/** Milliseconds for the reader to answer. */
const PATIENCE = 30_000;

/**
 * Milliseconds from each `advance` here until `current` has moved in another process, and until
 * `flush` has resolved here. `hrtime` is one clock for the whole machine.
 */
export async function measureDelays(
  url: string,
  advances: number,
): Promise<{ seen: number[]; flushed: number[] }> {
  const options = { url, keyPrefix: "delay", timeout: PATIENCE };
  const entry = createRequire(import.meta.url).resolve("@cache/valkey");
  const args = [
    "--input-type=module",
    "--eval",
    READER,
    pathToFileURL(entry).href,
    JSON.stringify(options),
  ];
  const reader = spawn(process.execPath, args, { stdio: ["ignore", "ignore", "inherit", "ipc"] });
  const next = async (): Promise<string> =>
    (await once(reader, "message", { signal: AbortSignal.timeout(PATIENCE) }))[0];
  const writer = new ValkeyWatermarks(options);
  const delays = { seen: [] as number[], flushed: [] as number[] };
  try {
    await Promise.all([next(), writer.flush()]);
    for (let i = 0; i < advances; i++) {
      await sleep(1);
      reader.send(`d${i}`);
      await next();
      const start = process.hrtime.bigint();
      writer.advance(`d${i}`);
      const [seen, flushed] = await Promise.all([
        next(),
        writer.flush().then(() => process.hrtime.bigint()),
      ]);
      delays.seen.push(Number(BigInt(seen) - start) / 1e6);
      delays.flushed.push(Number(flushed - start) / 1e6);
    }
    return delays;
  } finally {
    reader.kill();
    await writer.close();
  }
}
