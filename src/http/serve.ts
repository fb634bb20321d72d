import type { IncomingMessage, ServerResponse } from "node:http";
import { refusal } from "./answers";
import type { Answer } from "./answers";
import type { Incoming } from "./exchange";
import type { RouterOptions, ServeOptions, Server } from "./types";

type Socket = IncomingMessage["socket"];

/**
 * How long a connection with an unread body stays open after its answer, in milliseconds. Closing
 * it sends a reset, which makes a client that is still uploading lose the answer.
 */
const lingerTime = 500;

/** Throws if the target or the `Host` header does not make a URL. */
function urlOf({ url: target = "", headers: { host } }: IncomingMessage, origin: string): URL {
  if (/^https?:\/\//i.test(target)) return new URL(target);
  // Either could otherwise pass for the other: a host as a path, or "//name" as a host.
  if (target[0] !== "/" || /[/\\?#@]/.test(host ?? "")) throw new TypeError(target);
  return new URL((host ? `http://${host}` : origin) + target);
}

function describe(
  request: IncomingMessage,
  origin: string,
  signal: AbortSignal,
  invite: (() => void) | undefined,
): Incoming {
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(request.headers)) {
    for (const value of [values].flat()) headers.append(name, value);
  }
  let chunks: AsyncIterator<Uint8Array, undefined> | undefined;
  return {
    url_: urlOf(request, origin),
    method_: request.method!,
    headers_: headers,
    signal_: signal,
    async read_() {
      if (!chunks) invite?.();
      chunks ??= request[Symbol.asyncIterator]();
      return (await chunks.next()).value;
    },
  };
}

function send(response: ServerResponse, { status_, headers_, body_ }: Answer, last: boolean): void {
  const headers = last ? [...headers_, ["connection", "close"]] : headers_;
  response.writeHead(status_, headers.flat());
  // Ended only once flushed: a closing server destroys the connections whose response has ended.
  if (body_?.length) response.write(body_, () => response.end());
  else response.end();
}

/** Answers without ending the response, which would make Node read the rest of the body. */
function sendAndHangUp(response: ServerResponse, socket: Socket, answer: Answer): void {
  response.writeHead(answer.status_, [...answer.headers_.flat(), "connection", "close"]);
  const hangUp = (): void => {
    socket.end();
    const timer = setTimeout(() => socket.destroy(), lingerTime);
    socket.once("close", () => clearTimeout(timer));
  };
  response.flushHeaders();
  response.write(answer.body_ ?? "", hangUp);
}

/** Runs a router on `node:http`. */
export async function serve(
  answer: (incoming: Incoming) => Promise<Answer>,
  { bodyLimit, timeout }: Required<RouterOptions>,
  { port = 3000, hostname }: ServeOptions,
): Promise<Server> {
  // Loaded late, since other hosts lack it. `import` is the second choice: it throws inside Jest.
  const { createServer } = process.getBuiltinModule?.("node:http") ?? (await import("node:http"));
  /** The requests under way on each connection. There are several if a client pipelines. */
  const connections = new Map<Socket, Set<AbortController>>();
  let closed: Promise<void> | undefined;

  async function handle(request: IncomingMessage, response: ServerResponse, invite?: () => void) {
    const { socket, headers } = request;
    const underWay = connections.get(socket)!;
    const client = new AbortController();
    underWay.add(client);
    response.once("finish", () => {
      underWay.delete(client);
      if (closed && underWay.size === 0) socket.destroySoon();
    });
    let result;
    try {
      result = await answer(describe(request, url, client.signal, invite));
    } catch {
      result = refusal(400, "Bad Request: the target or the host is malformed");
    }
    if (socket.destroyed) return;
    const unbounded =
      "transfer-encoding" in headers || Number(headers["content-length"]) > bodyLimit;
    if (!request.complete && (unbounded || result.status_ === 408)) {
      request.pause();
      sendAndHangUp(response, socket, result);
    } else {
      send(response, result, closed !== undefined && underWay.size === 1);
    }
  }

  const accept = (
    request: IncomingMessage,
    response: ServerResponse,
    invite?: () => void,
  ): void => {
    handle(request, response, invite).catch((error: unknown) => {
      console.error(error);
      request.socket.destroy();
    });
  };
  const server = createServer(accept);
  // A client that asks first is invited to send its body only if the body is going to be read.
  server.on("checkContinue", (request, response) =>
    accept(request, response, () => response.writeContinue()),
  );
  server.on("connection", (socket) => {
    const underWay = new Set<AbortController>();
    connections.set(socket, underWay);
    socket.once("close", () => {
      connections.delete(socket);
      for (const client of underWay) client.abort();
    });
  });

  await new Promise<void>((resolve, reject) => {
    server.once("error", reject);
    // To Node, an empty host name means every interface.
    server.listen(port, hostname || "127.0.0.1", () => {
      server.off("error", reject);
      resolve();
    });
  });
  // Failing to accept one connection, for want of file descriptors say, must not end the process.
  server.on("error", (error) => console.error(error));
  const { address, port: boundPort } = server.address() as { address: string; port: number };
  const url = `http://${address.includes(":") ? `[${address}]` : address}:${boundPort}`;

  const close = (): Promise<void> =>
    (closed ??= new Promise((resolve) => {
      // By then every request has its answer, and only a client that does not read is left.
      const deadline = setTimeout(
        () => connections.forEach((_, socket) => socket.destroy()),
        Math.min(timeout + lingerTime, 2 ** 31 - 1),
      );
      server.close(() => {
        clearTimeout(deadline);
        resolve();
      });
      for (const [socket, underWay] of connections) if (underWay.size === 0) socket.destroy();
    }));

  return { url, hostname: address, port: boundPort, close };
}
