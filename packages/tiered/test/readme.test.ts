import { readmeExamples } from "@cache/core/testing/readme-examples";
import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import { beforeAll, describe, vi } from "vitest";

describe.runIf(hasValkey())("the README", () => {
  beforeAll(async () => {
    const server = await startValkey();
    vi.stubEnv("VALKEY_URL", server.url);
    return () => server.stop();
  });

  readmeExamples();
});
