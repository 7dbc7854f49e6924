import Fastify, { type FastifyError, type FastifyInstance, type FastifyRequest } from "fastify";
import { MAX_ID_LENGTH } from "../documents/document.ts";
import type { Log } from "../log.ts";
import { errorPage } from "../page/search-page.ts";
import { MAX_QUERY_LENGTH } from "../search/query.ts";
import type { SearchService } from "../search-service.ts";
import { UserError } from "../user-error.ts";
import type { Access } from "./access.ts";
import { assetRoutes } from "./asset-routes.ts";
import { liveRoutes } from "./live-routes.ts";
import { noteRoutes } from "./note-routes.ts";
import { parametersIn, sendPage } from "./replies.ts";
import { searchRoutes } from "./search-routes.ts";
import { writeRoutes } from "./write-routes.ts";

const MAX_BODY_BYTES = 1024 * 1024;

/** Room for the longest query in Chinese, at nine bytes a character, and for the other headers. */
const MAX_HEADER_BYTES = 48 * 1024;

/** Milliseconds in which a request must have arrived whole. */
const REQUEST_TIMEOUT = 30_000;

const FASTIFY_MESSAGES: Record<string, string> = {
  FST_ERR_CTP_INVALID_MEDIA_TYPE: "send the body as Content-Type: application/json",
};

/** The HTTP server, not yet listening. */
export function createServer(service: SearchService, access: Access, log: Log): FastifyInstance {
  const app = Fastify({
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT,
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    routerOptions: { maxParamLength: MAX_ID_LENGTH * 9 },
    // A request that is already on its way is answered, and its connection then closed.
    return503OnClosing: false,
  });

  app.setErrorHandler((error: FastifyError, request, reply) => {
    const isKnown = error instanceof UserError || (error.statusCode ?? 500) < 500;
    if (!isKnown) log.warn(`${request.method} ${request.routeOptions.url} failed: ${error.stack}`);
    const message = isKnown ? (FASTIFY_MESSAGES[error.code] ?? error.message) : "internal error";
    reply.code((isKnown && error.statusCode) || 500);
    if (error.statusCode === 401) reply.header("www-authenticate", "Bearer");
    if (!wantsPage(request)) return reply.send({ error: message });
    const { q } = parametersIn(request);
    return sendPage(
      reply,
      errorPage(message, typeof q === "string" ? q.slice(0, MAX_QUERY_LENGTH) : ""),
    );
  });
  app.setNotFoundHandler((request, reply) =>
    reply.code(404).send({ error: `no ${request.method} route at this path` }),
  );

  app.get("/healthz", (_request, reply) =>
    service.isReady ? reply.send("OK") : reply.code(503).send("Indexing"),
  );
  app.register(assetRoutes);
  // Each in a scope of its own, since their hooks and bodies differ.
  app.register(async (scope) => liveRoutes(scope, service, access));
  app.register((scope) => searchRoutes(scope, service, access));
  app.register(async (scope) => noteRoutes(scope, service, access));
  app.register(async (scope) => writeRoutes(scope, service, access));
  return app;
}

function wantsPage(request: FastifyRequest): boolean {
  return (
    request.headers.accept?.includes("text/html") === true &&
    parametersIn(request).format !== "json"
  );
}
