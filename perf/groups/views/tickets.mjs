// The workload of the three groups of views: the 50 best open tickets of one team.

export const SIZES = [10_000, 100_000];

/** A number below `limit` that looks random, and is the same in every process. */
export const scatter = (step, limit) =>
  (Math.imul(step ^ (Math.imul(step, 0x85ebca6b) >>> 13), 0x9e3779b1) >>> 4) % limit;

/** No two tickets have the same score, so that every library must give the same order. */
export const scoreOf = (id, step) => scatter(step, 1000) * 1_000_000 + id;

/** Four in five are open, and each of the two teams has half of those. */
export const createTicket = (id) => ({
  id,
  isOpen: id % 5 > 0,
  team: id % 2,
  score: scoreOf(id, id),
});

export const createTickets = (size, firstId = 0) =>
  Array.from({ length: size }, (_, index) => createTicket(firstId + index));

export const idsOf = (tickets) => tickets.map((ticket) => ticket.id);

/** Makes each row once for each size. A row's description is given the size in words. */
export function atEachSize(rows) {
  const entries = Object.entries(rows).flatMap(([name, row]) =>
    SIZES.map((size) => [
      `${name}-${size / 1000}k`,
      {
        ...row,
        description: `${row.description}, of ${size.toLocaleString("en")} rows`,
        units: size,
        setup: (library) => row.setup(library, size),
      },
    ]),
  );
  return Object.fromEntries(entries);
}

export const libraries = {
  derivant: { adapter: "../views/view.mjs" },
  computed: { adapter: "../views/computed.mjs", label: "a plain computed" },
  "tanstack-db": { adapter: "../views/tanstack.mjs", packages: ["@tanstack/db"] },
};
