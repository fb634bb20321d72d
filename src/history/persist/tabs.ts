// How tabs that share a storage take turns, and tell each other to look.

/** A tab that holds the lock may be frozen, or its storage stuck. Writing without one is still safe. */
const patienceMilliseconds = 2000;

export interface Turn {
  /** Missing if there are no locks. It never rejects. */
  readonly granted_: Promise<void> | undefined;
  end_(): void;
}

/** Asks for the Web Lock of a key. */
export function requestTurn(key: string): Turn {
  const locks = typeof navigator === "undefined" ? undefined : navigator.locks;
  if (!locks) return { granted_: undefined, end_() {} };
  let release: () => void;
  let timer: ReturnType<typeof setTimeout>;
  const held = new Promise<void>((resolve) => (release = resolve));
  const granted = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, patienceMilliseconds);
    const request = async (): Promise<void> =>
      locks.request(`derivant.persist:${key}`, () => (resolve(), held));
    // A sandboxed frame has the API, and refuses it.
    request().catch(() => resolve());
  });
  return {
    granted_: granted,
    end_() {
      clearTimeout(timer);
      release();
    },
  };
}

export interface Neighbours {
  tell_(): void;
  close_(): void;
}

/** Calls `listener` when another tab may have changed what is stored under a key. */
export function meetNeighbours(key: string, listener: () => void): Neighbours {
  const view = typeof document === "undefined" ? undefined : document.defaultView;
  // The event comes when `localStorage` has the new text, which a message may overtake.
  const onStorage = (event: StorageEvent): void => {
    if (event.key === null || event.key?.includes(key)) listener();
  };
  view?.addEventListener("storage", onStorage);
  let channel: (BroadcastChannel & { unref?(): void }) | undefined;
  try {
    channel = new BroadcastChannel(`derivant.persist:${key}`);
    channel.onmessage = listener;
    // On a server it must not keep the process alive.
    if (channel.unref) channel.unref();
    else if (typeof location === "undefined" || !location) channel = void channel.close();
  } catch {
    // Without one, tabs still merge when they write.
  }
  return {
    tell_: () => channel?.postMessage(null),
    close_() {
      view?.removeEventListener("storage", onStorage);
      if (channel) channel.onmessage = null;
      channel = void channel?.close();
    },
  };
}
