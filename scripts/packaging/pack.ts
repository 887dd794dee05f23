import { resolve } from "node:path";
import { packAll } from "./tarballs";

const destination: string = resolve("out/packages");
await packAll(process.cwd(), destination);
console.log(`Packed. In your project, for example:\n  npm install ${destination}/joins/*.tgz`);
