import { z } from "zod";
import { shorten } from "../collections/snippet.ts";
import { type Extras, isWebUrl, MAX_URL_LENGTH } from "./engine.ts";

/** The most that is kept of each list, and of each text in characters. */
const MAX_ITEMS = 50;
const MAX_TEXT_LENGTH = 2000;

const text = z.string().transform((value) => shorten(value, MAX_TEXT_LENGTH));

/** An http or https URL. Some of SearXNG's engines leave the scheme out. */
const link = z
  .string()
  .max(MAX_URL_LENGTH)
  .transform((url) => url.replace(/^\/\//, "https://"))
  .refine(isWebUrl);

/** A link, or `undefined` for anything else. */
export const optionalLink = link.optional().catch(undefined);

/** The items that fit the schema. One odd item must not cost the searcher the rest of the reply. */
function listOf<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return z
    .array(z.unknown())
    .catch([])
    .transform((all) => all.slice(0, MAX_ITEMS).flatMap((each) => item.safeParse(each).data ?? []));
}

const infobox = z.object({
  infobox: text,
  id: text.optional().catch(undefined),
  content: text.catch(""),
  img_src: optionalLink,
  urls: listOf(z.object({ title: text.catch(""), url: link })),
  attributes: listOf(
    z.object({
      label: text,
      value: z.union([text, z.number()]).optional().catch(undefined),
      image: z
        .object({ src: link, alt: text.catch("") })
        .optional()
        .catch(undefined),
    }),
  ),
  engines: z.array(z.string()).optional().catch(undefined),
});

const reply = z.object({
  infoboxes: listOf(infobox),
  // Older instances give an answer as a string.
  answers: listOf(z.union([text, z.object({ answer: text, url: optionalLink })])),
  corrections: listOf(text),
  suggestions: listOf(text),
});

/** What a SearXNG reply holds beside its results, or `undefined` if that is nothing. */
export function extrasIn(json: unknown, engine: string): Extras | undefined {
  const { infoboxes, ...others } = reply.parse(json);
  const own = infoboxes.flatMap(({ engines, ...box }) =>
    (engines?.includes(engine) ?? true) ? [box] : [],
  );
  const extras = { ...others, infoboxes: own };
  return Object.values(extras).some((list) => list.length > 0) ? extras : undefined;
}
