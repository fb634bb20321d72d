/** Thrown for a request that the router answers by itself. The text never quotes the request. */
export class Refusal {
  constructor(
    readonly status_: number,
    readonly text_: string,
    readonly headers_?: Record<string, string>,
  ) {}
}
