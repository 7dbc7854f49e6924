import { hash, randomUUID } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { type Document, MAX_ID_LENGTH } from "../documents/document.ts";
import { makeFolder, removeAbandoned, removeDurably, writeDurably } from "../durable-file.ts";
import { check } from "../schema.ts";
import { causeOf, quote, UserError } from "../user-error.ts";
import { Collection } from "./collection.ts";

/** The name of the writable collection. */
export const NOTES = "notes";

const FORMAT_VERSION = 1;

const noteFile = z.object({
  id: z.string(),
  title: z.string(),
  text: z.string(),
  url: z.string().optional(),
});

const noteBody = z
  .strictObject({
    id: z
      .union([z.string(), z.int().transform(String)], "must be text or a whole number")
      .refine((id) => id.length <= MAX_ID_LENGTH, `must have at most ${MAX_ID_LENGTH} characters`)
      .refine((id) => !/^\.{0,2}$|\p{Cs}/u.test(id), "cannot be written in a URL")
      .nullish(),
    title: z.string(),
    text: z.string(),
    url: z
      .string()
      .refine((url) => url.length <= 8192, "must have at most 8192 characters")
      .nullish(),
  })
  .refine(({ title, text }) => (title + text).trim() !== "", "the title and the text are empty");

function noteIn(body: unknown, defaultId: string): Document {
  const { id, title, text, url } = check(noteBody, body, "the body");
  return { id: id ?? defaultId, title, text, ...(url && { url }) };
}

/** The writable collection: one file per note, on disk before a write is acknowledged. */
export class Notes {
  readonly collection = new Collection(NOTES);
  /** Called in the same tick as each change to the index. */
  onChange: () => void = () => {};
  readonly #folder: string;
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(dataDir: string) {
    this.#folder = join(dataDir, NOTES);
  }

  /** The stored notes. A damaged file is reported and left as it is. */
  async read(warn: (message: string) => void): Promise<Document[]> {
    let names: string[];
    try {
      await makeFolder(this.#folder);
      await removeAbandoned(this.#folder);
      names = await readdir(this.#folder);
    } catch (error) {
      throw new UserError(`Cannot use the data folder ${this.#folder}: ${causeOf(error)}`);
    }
    const notes: Document[] = [];
    for (const name of names.filter((each) => each.endsWith(".json")).sort()) {
      const file = join(this.#folder, name);
      try {
        const stored = JSON.parse(await readFile(file, "utf8"));
        if (stored?.version > FORMAT_VERSION) {
          throw new UserError(`${file} has format ${stored.version}, which needs a later release`);
        }
        const note = noteFile.parse(stored);
        // A copy under another name would outlive the deletion of its note.
        if (this.#fileOf(note.id) !== file) throw new Error("its name is not that of its id");
        notes.push(note);
      } catch (error) {
        if (error instanceof UserError) throw error;
        const cause = error instanceof z.ZodError ? "it is not a note" : causeOf(error);
        warn(`skipped ${file}: ${cause}`);
      }
    }
    return notes;
  }

  /** The note with this id, or an error with status 404. */
  get(id: string): Document {
    const note = this.collection.get(id);
    if (!note) throw new UserError(`no note has the id ${quote(id)}`, 404);
    return note;
  }

  /** Stores the note in a request's body, in place of any with its id. */
  put(body: unknown): Promise<{ id: string; created: boolean }> {
    const note = noteIn(body, randomUUID());
    return this.#inTurn(async () => {
      const created = !this.collection.get(note.id);
      await this.#store(note);
      return { id: note.id, created };
    });
  }

  /** Changes a note that exists. A `part` keeps the fields that the body leaves out. */
  edit(id: string, body: unknown, extent: "whole" | "part"): Promise<{ id: string }> {
    return this.#inTurn(async () => {
      const old = this.get(id);
      const fields = check(z.looseObject({}), body, "the body");
      const note = noteIn(extent === "part" ? { ...old, ...fields } : fields, id);
      if (note.id !== id) throw new UserError("the id in the body is not the one in the path");
      await this.#store(note);
      return { id };
    });
  }

  remove(id: string): Promise<void> {
    return this.#inTurn(async () => {
      await removeDurably(this.#fileOf(this.get(id).id));
      this.collection.remove(id);
      this.onChange();
    });
  }

  async #store(note: Document): Promise<void> {
    await writeDurably(this.#fileOf(note.id), JSON.stringify({ version: FORMAT_VERSION, ...note }));
    this.collection.put(note);
    this.onChange();
  }

  /** One write at a time, so that the disk and the index agree on their order. */
  #inTurn<T>(write: () => Promise<T>): Promise<T> {
    const result = this.#lastWrite.then(write).catch((error) => {
      if (error instanceof UserError) throw error;
      throw new UserError(`cannot write to the data folder: ${causeOf(error)}`, 507);
    });
    this.#lastWrite = result.catch(() => {});
    return result;
  }

  #fileOf(id: string): string {
    return join(this.#folder, `${hash("sha256", id)}.json`);
  }
}
