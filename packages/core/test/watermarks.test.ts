import { WatermarkStore } from "../src/watermarks.ts";
import { watermarksSuite } from "../testing/watermarks-suite.ts";

watermarksSuite("WatermarkStore", () => new WatermarkStore());
