import { realpath } from "node:fs/promises";
import { relative, sep } from "node:path";

/** What the service writes under its data folder. Anything else there is the user's. */
const OWN =
  /^(?:notes\/[0-9a-f]{64}\.json.*|usage\/\d+-[0-9a-f]+\.json.*|cache\/(?:collections|web|extracted))$/;

/**
 * Gives a test of whether a real path is the service's own. The data folder may be inside a
 * searched one, where a note read as a document would outlive its deletion.
 */
export async function ownDataIn(dataDir: string): Promise<(path: string) => boolean> {
  const root = await realpath(dataDir).catch(() => undefined);
  return (path) => root !== undefined && OWN.test(relative(root, path).replaceAll(sep, "/"));
}
