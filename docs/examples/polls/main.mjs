// After `npm run build`: node docs/examples/polls/main.mjs [port]
import { createPoll } from "./polls.mjs";

const router = createPoll("Tabs or spaces?", ["tabs", "spaces"], console.log);
const server = await router.serve({ port: Number(process.argv[2] ?? 3000) });
console.log(`Vote at ${server.url}/ and await the third vote at ${server.url}/results/after/3`);
process.once("SIGINT", server.close);
