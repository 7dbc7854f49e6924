import { LruCache } from "@cache/lru";
import formbody from "@fastify/formbody";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { documentPage } from "../page/document-page.ts";
import { notePage } from "../page/note-page.ts";
import { homePage, resultsPage } from "../page/search-page.ts";
import type { Caller, Search } from "../search/pipeline.ts";
import { parseQuery, textOf } from "../search/query.ts";
import type { SearchService } from "../search-service.ts";
import { quote, UserError } from "../user-error.ts";
import type { Access } from "./access.ts";
import { JSON_TYPE, parametersIn, sendPage } from "./replies.ts";

/** The longest form, in bytes. */
const MAX_FORM_BYTES = 64 * 1024;

/** Bytes for the URLs of repeated searches, and what each takes beside three copies of its text. */
const REPEATED_BYTES = 4 * 1024 * 1024;
const BYTES_PER_URL = 600;

/** `/search` and `/`, which SearXNG serves alike, and what the search page links to. */
export async function searchRoutes(
  app: FastifyInstance,
  service: SearchService,
  access: Access,
): Promise<void> {
  await app.register(formbody, { bodyLimit: MAX_FORM_BYTES });

  /** By URL, the GETs for JSON that the exact cache has answered. It holds no answers, so none go stale. */
  const repeated = new LruCache<string, Search>({ maxBytes: REPEATED_BYTES });

  /** A repeated search skips parsing, hashing and every promise, which cost more than the lookup. */
  function handler(request: FastifyRequest, reply: FastifyReply): Promise<unknown> | undefined {
    const caller = access.identify(request.headers);
    const known = request.method === "GET" ? repeated.get(request.url) : undefined;
    const isOwn = known?.source === caller.source && known.origin === caller.origin;
    const answer = isOwn ? service.recall(known) : undefined;
    if (!answer) return search(request, reply, caller);
    reply.header("content-type", JSON_TYPE).send(answer.json);
    return undefined;
  }

  async function search(
    request: FastifyRequest,
    reply: FastifyReply,
    caller: Caller,
  ): Promise<Buffer | FastifyReply> {
    const parameters = parametersIn(request);
    const format = textOf(parameters, "format") || "html";
    if (format !== "json" && format !== "html") {
      throw new UserError(`format must be json or html, not ${quote(format)}`);
    }
    if (!service.isReady) await service.ready;
    if (format === "html" && textOf(parameters, "q") === "") {
      return sendPage(reply, homePage(service.catalogue.describe()));
    }

    const query = parseQuery(parameters, (name) => service.engines.hasCategory(name));
    const start = performance.now();
    const answer = await service.search(query, caller);
    if (format === "html")
      return sendPage(reply, resultsPage(query, answer, performance.now() - start));
    if (answer.stage === "exact" && request.method === "GET") {
      const bytes = BYTES_PER_URL + 3 * request.url.length;
      repeated.set(request.url, service.pipeline.prepare(query, caller), bytes);
    }
    reply.header("content-type", JSON_TYPE);
    return answer.json;
  }
  for (const url of ["/", "/search"]) {
    app.route({ method: ["GET", "POST"], url, bodyLimit: MAX_FORM_BYTES, handler });
  }

  app.get("/config", async (request) => {
    access.identify(request.headers);
    return service.instanceConfig;
  });

  // OpenSearch's format, as SearXNG serves it.
  app.get("/autocompleter", async (request) => {
    const { source } = access.identify(request.headers);
    const start = textOf(parametersIn(request), "q");
    return [start, service.suggestions.startingWith(source, start)];
  });

  app.get("/new-note", (_request, reply) => sendPage(reply, notePage(access.isExposed)));

  app.get("/document", async (request, reply) => {
    access.identify(request.headers);
    await service.ready;
    const parameters = parametersIn(request);
    const collection = textOf(parameters, "collection");
    const id = typeof parameters.id === "string" ? parameters.id : "";
    const document = service.catalogue.collections.get(collection)?.get(id);
    if (!document) throw new UserError(`${quote(collection)} has no document ${quote(id)}`, 404);
    return sendPage(reply, documentPage(collection, document));
  });
}
