import { type AddressInfo, isIPv6 } from "node:net";
import { DiskCaches } from "./caches/disk-caches.ts";
import { Catalogue } from "./catalogue.ts";
import { readConfig } from "./config.ts";
import type { Flags } from "./flags.ts";
import { Fleet } from "./fleet/fleet.ts";
import { Access } from "./http/access.ts";
import { drainer } from "./http/drain.ts";
import { createServer } from "./http/server.ts";
import type { Log } from "./log.ts";
import { SearchService } from "./search-service.ts";
import { causeOf, UserError } from "./user-error.ts";

/** A service that is listening. */
export interface Running {
  url: string;
  service: SearchService;
  /** Answers the requests in flight, and then releases everything. Idempotent. */
  stop(): Promise<void>;
}

/** Reads the config and the documents, and listens. Indexing goes on behind it. */
export async function start(flags: Flags, log: Log): Promise<Running> {
  const config = await readConfig(flags.config, log.warn);
  const disk = new DiskCaches(flags.dataDir, log, ({ message }) =>
    log.warn(`${message}; going on without it`),
  );
  const catalogue = await Catalogue.read(flags, config, disk, log).catch(async (error) => {
    await disk.close();
    throw error;
  });
  const { host, port } = flags;
  const access = new Access({
    host,
    publicUrl: config.server.public_url,
    apiKeys: config.api_keys,
  });
  if (access.isExposed && Object.keys(config.api_keys).length === 0) {
    log.warn("other machines can search this service; nobody can write until [api_keys] has a key");
  }

  const valkeyUrl = config.cache.enabled ? (flags.valkey ?? config.cache.url) : "";
  const fleet =
    valkeyUrl === "" ? undefined : await Fleet.join(valkeyUrl, config, flags.dataDir, log);
  await disk.openResponses();
  // These would miss the fleet's invalidations, and be served again by a later run without Valkey.
  if (fleet) await disk.stores.web?.clear().catch((error) => log.warn(causeOf(error)));

  const service = new SearchService({
    catalogue,
    config,
    disk,
    fleet,
    useSemantic: flags.semantic && config.cache.enabled,
    // On an open service, callers without a key are strangers to each other.
    suggestTo: [...Object.keys(config.api_keys), ...(access.isExposed ? [] : [""])],
    log,
  });
  const app = createServer(service, access, log);
  const drain = drainer(app);
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    service.stopBackgroundWork();
    stopping ??= drain().finally(() => service.close());
    return stopping;
  };

  await app.ready();
  try {
    await app.listen({ host, port });
  } catch (error) {
    await stop();
    throw new UserError(`Cannot listen on ${host} port ${port}: ${causeOf(error)}`);
  }
  const shown = ["0.0.0.0", "::"].includes(host) ? "127.0.0.1" : isIPv6(host) ? `[${host}]` : host;
  return { url: `http://${shown}:${(app.server.address() as AddressInfo).port}`, service, stop };
}
