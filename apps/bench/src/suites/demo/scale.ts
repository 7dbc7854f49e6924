import { appendFile } from "node:fs/promises";
import { join } from "node:path";
import type { Bench } from "../../harness/bench.ts";
import { startDemo } from "./server-process.ts";
import { corpusPath, readJsonLines } from "./workload.ts";

const COPIES = 10;

/** Start-up time and memory with the corpus, and with ten copies of it under new ids. */
export async function scale(bench: Bench): Promise<void> {
  const documents = readJsonLines<{ id: string }>(corpusPath(bench));
  const larger = join(await bench.tempDir(), "corpus.jsonl");
  for (let copy = 0; copy < COPIES; copy++) {
    const lines = documents.map(
      (each) => `${JSON.stringify({ ...each, id: `${each.id}-${copy}` })}\n`,
    );
    await appendFile(larger, lines.join(""));
  }

  const small = await weigh(bench, corpusPath(bench));
  const large = await weigh(bench, larger);
  const label = "Ten times the corpus";
  const bound = { unit: "times", atMost: COPIES };
  bench.value({ ...bound, label: `${label}: start-up`, value: large.seconds / small.seconds });
  bench.value({ ...bound, label: `${label}: memory`, value: large.mebibytes / small.mebibytes });
  bench.table({
    title: label,
    columns: ["Documents", "Start-up, s", "Live memory, MiB"],
    rows: [
      [documents.length, small.seconds, small.mebibytes],
      [documents.length * COPIES, large.seconds, large.mebibytes],
    ],
  });
}

async function weigh(bench: Bench, docs: string): Promise<{ seconds: number; mebibytes: number }> {
  // Without the model, whose fixed share of the memory would flatter the ratio.
  const demo = await startDemo(bench, docs, "", false);
  const mebibytes = (await demo.liveBytes()) / 2 ** 20;
  await demo.stop();
  return { seconds: demo.startSeconds, mebibytes };
}
