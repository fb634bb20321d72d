import { answer, createApplication } from "./application.js";

const servers = [];
afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

const transports = {
  fetch: async (router) => (path, init) =>
    router.fetch(new Request(`http://localhost${path}`, init)),
  async serve(router) {
    const server = await router.serve({ port: 0 });
    servers.push(server);
    return (path, init) => fetch(server.url + path, init);
  },
};

/** For each way to reach a router, a function that makes an application with a `send`. */
export const starters = Object.entries(transports).map(([name, connect]) => [
  name,
  async (options, state) => {
    const application = createApplication(options, state);
    return { ...application, send: await connect(application.router) };
  },
]);

export const read = async (pending) => {
  const response = await pending;
  return [response.status, await response.text()];
};
export const post = (type, body) => ({ method: "POST", headers: { "content-type": type }, body });
export const echoBody = (state, params, { request }) => answer("json", { body: request.body });
