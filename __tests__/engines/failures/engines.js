// Each engine runs a script in a realm of its own, and resolves to the text that it reports.
import { spawn } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import path from "node:path";
import { text } from "node:stream/consumers";
import { bun, createProject, findProgram, node24 } from "../harness.js";

function shell(command, prelude) {
  const project = createProject();
  return {
    run(script) {
      const [program, ...flags] = command();
      project.write({ "script.cjs": `${prelude}\n${script}` });
      return project.run(program, [...flags, "script.cjs"], { timeout: 120_000 });
    },
    close: project.remove,
  };
}

/** Firefox is to reach the test's server and nothing else, and to let a long script run. */
const preferences = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.trr.mode": 5,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.max_script_run_time": 0,
};

/** The page waits for a script, runs it, posts what it reports, and loads itself again. */
const page = `<!doctype html><script>
  const report = (body) => fetch("/report", { method: "POST", body }).then(() => location.reload());
  onerror = (message) => report(JSON.stringify({ failures: [message] }));
  fetch("/script").then((answer) => answer.text()).then((script) => setTimeout(script));
</script>`;

async function firefox() {
  const program = findProgram(["firefox-esr", "firefox"], "apt-get install firefox-esr");
  const profile = createProject({
    "user.js": Object.entries(preferences)
      .map(([name, value]) => `user_pref("${name}", ${value});`)
      .join("\n"),
  });
  let waiting;
  const server = http.createServer(async (request, response) => {
    if (request.url === "/script") return void server.emit("waiting", (waiting = response));
    if (request.url === "/report") server.emit("report", await text(request));
    response.writeHead(200, { "content-type": "text/html" }).end(page);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const url = `http://127.0.0.1:${server.address().port}/`;
  const browser = spawn(
    program,
    ["--headless", "--no-remote", "--profile", profile.directory, url],
    {
      env: { ...process.env, HOME: path.join(profile.directory, "home") },
      stdio: "ignore",
    },
  );
  const ended = once(browser, "exit");
  const crash = ended.then(([status]) => new Error(`Firefox exited with ${status}.`));
  async function next(event) {
    const outcome = await Promise.race([once(server, event), crash]);
    if (outcome instanceof Error) throw outcome;
    return outcome[0];
  }
  return {
    async run(script) {
      if (!waiting) await next("waiting");
      waiting.end(script);
      waiting = undefined;
      return next("report");
    },
    async close() {
      browser.kill();
      await ended;
      server.close().closeAllConnections();
      profile.remove();
    },
  };
}

const jsc = () => findProgram(["jsc"], "apt-get install libjavascriptcoregtk-4.0-bin");

export const engines = {
  jsc: () => shell(() => [jsc()], "const report = print;"),
  // As in Safari's Lockdown Mode, and in an iOS application that embeds the engine.
  "jsc without a JIT": () => shell(() => [jsc(), "--useJIT=0"], "const report = print;"),
  Bun: () => shell(() => [bun(), "--no-install"], "const report = console.log;"),
  Firefox: firefox,
  "Node 24": () => shell(() => [node24()], "const report = console.log;"),
};
