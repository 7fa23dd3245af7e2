// Serves dist/ until stopped: node tests/browser/support/serve.js [PORT]

import { serve } from "./server.js";

const { url } = await serve("dist", Number(process.argv[2] ?? 0));
console.log(url);
