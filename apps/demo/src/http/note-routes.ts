import type { FastifyInstance } from "fastify";
import { notePage } from "../page/note-page.ts";
import { notesPage } from "../page/notes-page.ts";
import type { SearchService } from "../search-service.ts";
import type { Access } from "./access.ts";
import { parametersIn, sendPage } from "./replies.ts";

/** The routes that show notes, so that they can be edited. */
export function noteRoutes(app: FastifyInstance, service: SearchService, access: Access): void {
  const { notes } = service.catalogue;
  app.addHook("onRequest", async (request) => {
    access.identify(request.headers);
    await service.ready;
  });

  app.get("/notes", (_request, reply) =>
    sendPage(reply, notesPage([...notes.collection.documents()])),
  );

  app.get("/edit-note", (request, reply) => {
    const { id } = parametersIn(request);
    return sendPage(reply, notePage(access.isExposed, notes.get(typeof id === "string" ? id : "")));
  });

  app.get<{ Params: { id: string } }>("/documents/:id", async ({ params }) => notes.get(params.id));
}
