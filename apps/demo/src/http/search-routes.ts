import formbody from "@fastify/formbody";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { documentPage } from "../page/document-page.ts";
import { homePage, resultsPage } from "../page/search-page.ts";
import { parseQuery, textOf } from "../search/query.ts";
import type { SearchService } from "../search-service.ts";
import { quote, UserError } from "../user-error.ts";
import type { Access } from "./access.ts";
import { JSON_TYPE, parametersIn, sendPage } from "./replies.ts";

/** The longest form, in bytes. */
const MAX_FORM_BYTES = 64 * 1024;

/** `/search` and `/`, which SearXNG serves alike, and `/document`. */
export async function searchRoutes(
  app: FastifyInstance,
  service: SearchService,
  access: Access,
): Promise<void> {
  await app.register(formbody, { bodyLimit: MAX_FORM_BYTES });

  async function search(
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<Buffer | FastifyReply> {
    const caller = access.identify(request.headers);
    const parameters = parametersIn(request);
    const format = textOf(parameters, "format") || "html";
    if (format !== "json" && format !== "html") {
      throw new UserError(`format must be json or html, not ${quote(format)}`);
    }
    if (!service.isReady) await service.ready;
    if (format === "html" && textOf(parameters, "q") === "") {
      return sendPage(reply, homePage(service.catalogue.describe()));
    }

    const query = parseQuery(parameters);
    const start = performance.now();
    const answer = await service.search(query, caller);
    if (format === "html")
      return sendPage(reply, resultsPage(query, answer, performance.now() - start));
    reply.header("content-type", JSON_TYPE);
    return answer.json;
  }
  for (const url of ["/", "/search"]) {
    app.route({ method: ["GET", "POST"], url, bodyLimit: MAX_FORM_BYTES, handler: search });
  }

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
