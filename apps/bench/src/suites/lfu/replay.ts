export { default } from "../adaptive/replay.ts";
