// Turns a request of `node:http` into what the router reads, with the checks that Node leaves out.
import type { IncomingMessage } from "node:http";
import type { Incoming } from "./exchange";
import { Refusal } from "./refusal";

/** A host and a port. Without `/`, `?`, `#` or `@`, it cannot pass for another part of a URL. */
const authority = /^[\w.~%!$&'()*+,;=:[\]-]+$/;

function urlOf({ url: target = "", headers, rawHeaders }: IncomingMessage, origin: string): URL {
  const malformed = new Refusal(400, "Bad Request: the target or the host is malformed");
  const hosts = rawHeaders.filter((text, index) => index % 2 === 0 && /^host$/i.test(text));
  const { host } = headers;
  if (hosts.length > 1 || (host && !authority.test(host))) throw malformed;
  // A target that is a whole URL goes before the header.
  const [, named] = /^https?:\/\/([^/?]*)/i.exec(target) ?? [];
  if (named === undefined ? target[0] !== "/" : !authority.test(named)) throw malformed;
  try {
    // Joined as text: resolved against a base, the path "//name" would be taken for a host.
    return new URL(named ? target : (host ? `http://${host}` : origin) + target);
  } catch {
    throw malformed;
  }
}

/** Throws a `Refusal` for a request that no route may see. `invite` asks the client for its body. */
export function describeRequest(
  request: IncomingMessage,
  origin: string,
  signal: AbortSignal,
  invite: (() => void) | undefined,
): Incoming {
  // Node takes off the chunks' framing, and would pass on any other coding as if it were the body.
  if (!/^chunked$/i.test(request.headers["transfer-encoding"] ?? "chunked")) {
    throw new Refusal(501, "Not Implemented: the only transfer coding is chunked");
  }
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
