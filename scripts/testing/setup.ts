import fc from "fast-check";

fc.configureGlobal({ seed: 75, numRuns: 100 });
