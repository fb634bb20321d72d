import { and, BTreeIndex, createCollection, createLiveQueryCollection, eq } from "@tanstack/db";

/** Writes come in as synced data, which is the quickest way: no optimistic state, no promise. */
export function createStore(tickets) {
  let sync;
  const write = (type, values) => {
    sync.begin();
    for (const value of values) sync.write({ type, value });
    sync.commit();
  };
  const collection = createCollection({
    getKey: (ticket) => ticket.id,
    startSync: true,
    gcTime: 0,
    sync: {
      sync(given) {
        sync = given;
        write("insert", tickets);
        sync.markReady();
      },
    },
  });
  // Automatic indexing adds the fields of the filter, which makes every row here slower.
  collection.createIndex((ticket) => ticket.score, { indexType: BTreeIndex });
  let inserted;
  return {
    watch(listener) {
      const top = createLiveQueryCollection({
        startSync: true,
        gcTime: 0,
        query: (query) =>
          query
            .from({ ticket: collection })
            .where(({ ticket }) => and(eq(ticket.isOpen, true), eq(ticket.team, 0)))
            .orderBy(({ ticket }) => ticket.score, "desc")
            .limit(50),
      });
      const subscription = top.subscribeChanges(() => listener(top.toArray));
      listener(top.toArray);
      return () => subscription.unsubscribe();
    },
    setScore: (id, score) => write("update", [{ ...tickets[id], score }]),
    insert: (_index, ticket) => write("insert", [(inserted = ticket)]),
    remove: () => write("delete", [inserted]),
  };
}
