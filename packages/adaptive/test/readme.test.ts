import { readmeExamples } from "@cache/core/testing/readme-examples";

readmeExamples();
