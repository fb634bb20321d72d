import type { IncomingMessage, ServerResponse } from "node:http";
import { answerTo, createAnswer } from "./answers";
import type { Answer } from "./answers";
import type { Incoming } from "./exchange";
import { describeRequest } from "./node-request";
import { Refusal } from "./refusal";
import type { RouterOptions, ServeOptions, Server } from "./types";

type Socket = IncomingMessage["socket"];

/**
 * How long a connection with an unread body stays open after its answer, in milliseconds. Closing
 * it sends a reset, which makes a client that is still uploading lose the answer.
 */
const lingerTime = 500;

function writeHead(response: ServerResponse, { status_, headers_ }: Answer, last: boolean): void {
  // A handler's own `connection: keep-alive` would make Node keep a connection that must end.
  const headers =
    last || response.shouldKeepAlive === false
      ? [...headers_.filter(([name]) => name !== "connection"), ["connection", "close"]]
      : headers_;
  response.writeHead(status_, headers.flat());
}

function send(response: ServerResponse, answer: Answer, last: boolean): void {
  const { body_ } = answer;
  writeHead(response, answer, last);
  // Ended only once flushed: a closing server destroys the connections whose response has ended.
  if (body_?.length) response.write(body_, () => response.end());
  else response.end();
}

/** Answers without ending the response, which would make Node read the rest of the body. */
function sendAndHangUp(response: ServerResponse, socket: Socket, answer: Answer): void {
  writeHead(response, answer, true);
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
      // `OPTIONS *` asks about the server as a whole, which no route stands for.
      result =
        request.method === "OPTIONS" && request.url === "*"
          ? createAnswer("http.response")
          : await answer(describeRequest(request, url, client.signal, invite));
    } catch (error) {
      result = answerTo(error instanceof Refusal ? error : new Refusal(400, "Bad Request"));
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
  // Node's own limit on receiving a request must not come before a longer `timeout`.
  const longest = Math.ceil(timeout) + server.headersTimeout;
  if (longest > server.requestTimeout) server.requestTimeout = longest;
  // Node would hang up on CONNECT without an answer.
  server.on("connect", (_request, socket) => {
    const head = "HTTP/1.1 501 Not Implemented\r\ncontent-length: 0\r\nconnection: close\r\n\r\n";
    socket.on("error", () => {}).end(head, () => socket.destroy());
  });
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
