import { isUtf8 } from "node:buffer";
import type { FastifyInstance } from "fastify";
import { z } from "zod";
import { check } from "../schema.ts";
import type { SearchService } from "../search-service.ts";
import { causeOf, UserError } from "../user-error.ts";
import type { Access } from "./access.ts";

const invalidation = z.strictObject({ engine: z.string() });

/** The routes that change something. They take JSON alone, which a form on another site cannot send. */
export function writeRoutes(app: FastifyInstance, service: SearchService, access: Access): void {
  app.removeAllContentTypeParsers();
  const parseJson = app.getDefaultJsonParser("error", "error");
  app.addContentTypeParser("application/json", { parseAs: "buffer" }, (request, body, done) => {
    // Many clients name the type on a DELETE with no body, and Windows tools add a byte-order mark.
    if (body.length === 0) done(null);
    else if (!isUtf8(body as Buffer)) done(new UserError("the body must be in UTF-8"));
    else parseJson(request, String(body).replace(/^\uFEFF/, ""), done);
  });
  // Before the body is read.
  app.addHook("onRequest", async (request) => {
    access.checkWriter(request.headers);
    await service.ready;
  });

  app.post("/documents", async (request, reply) => {
    const { id, created } = await service.catalogue.notes.put(request.body);
    return reply.code(created ? 201 : 200).send({ id });
  });

  app.put<{ Params: { id: string } }>("/documents/:id", ({ params: { id }, body }) =>
    service.catalogue.notes.edit(id, body, "whole"),
  );

  app.patch<{ Params: { id: string } }>("/documents/:id", ({ params: { id }, body }) =>
    service.catalogue.notes.edit(id, body, "part"),
  );

  app.delete<{ Params: { id: string } }>("/documents/:id", async ({ params: { id } }) => {
    await service.catalogue.notes.remove(id);
    return { id };
  });

  app.post("/invalidate", async (request) => {
    const { engine } = check(invalidation, request.body, "the body");
    await service.invalidate(engine);
    return { engine };
  });

  app.post("/replay", (request, reply) => {
    service.startReplay(access.identify(request.headers).origin);
    return reply.code(202).send({ searches: service.replay.left });
  });

  app.post("/stats/rebuild", async () => {
    if (!service.fleet) throw new UserError("searches are counted only with Valkey", 409);
    const counters = await service.fleet.usage.rebuild().catch((error) => {
      throw new UserError(`cannot rebuild the counts: ${causeOf(error)}`, 503);
    });
    return { counters };
  });
}
