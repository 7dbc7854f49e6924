import { transformersEmbedder } from "@cache/semantic/transformers";

/** Whether the default model loads, after downloading it if need be. In CI a failure is no skip. */
export async function hasModel() {
  const embedder = transformersEmbedder({ threads: 1 });
  try {
    await embedder.load();
    return true;
  } catch (error) {
    if (process.env.CI) throw error;
    process.stderr.write(`SKIPPED: the tests with the real model, because: ${error.message}\n`);
    return false;
  } finally {
    await embedder.close();
  }
}
