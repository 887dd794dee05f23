import * as z from "zod";

// zod probes for `eval` when a schema is built, which the page's security policy reports as a
// violation. Entries import this file before any other.
z.config({ jitless: true });
