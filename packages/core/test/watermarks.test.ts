import { WatermarkStore } from "../src/contracts/watermarks.ts";
import { watermarksSuite } from "../testing/watermarks-suite.ts";

watermarksSuite("WatermarkStore", () => new WatermarkStore());
