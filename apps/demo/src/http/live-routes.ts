import type { FastifyInstance } from "fastify";
import { liveStats } from "../live/live-stats.ts";
import { livePage } from "../page/live-page.ts";
import type { SearchService } from "../search-service.ts";
import type { Access } from "./access.ts";
import { sendPage } from "./replies.ts";

/** The routes that show how the caches are doing. */
export function liveRoutes(app: FastifyInstance, service: SearchService, access: Access): void {
  app.addHook("onRequest", async (request) => void access.identify(request.headers));
  app.get("/live", (_request, reply) => sendPage(reply, livePage(access.isExposed)));
  app.get("/stats", () => liveStats(service));
  app.get("/metrics", async (_request, reply) => {
    const { registry } = service.metrics;
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
