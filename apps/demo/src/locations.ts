import { fileURLToPath } from "node:url";

// This file sits directly in src/, and its bundle directly in dist/, so the same paths serve both.

/** The folder of the page's style sheet and scripts. */
export const PUBLIC_FOLDER = fileURLToPath(new URL("../public/", import.meta.url));

/** The repository's root, which holds the docs that are searched by default. */
export const REPOSITORY = fileURLToPath(new URL("../../../", import.meta.url));
