// Runs in the folder of the command, after its bundle is built.
import { writeFileSync } from "node:fs";
import { NOTICES_FILE, thirdPartyNotices } from "./notices";

writeFileSync(`dist/${NOTICES_FILE}`, thirdPartyNotices(process.cwd()));
