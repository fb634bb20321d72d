// What the rows of several groups build their data with.

/** A list of `create(0)` to `create(count - 1)`. */
export function times(count, create) {
  const list = [];
  for (let index = 0; index < count; index++) list.push(create(index));
  return list;
}

/** A seeded source of whole numbers below a limit. */
export function createRandom(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 8) % limit;
  };
}

/**
 * A sum of what reactions saw. It ignores their order, which libraries are free to choose, and
 * stays a small integer however long a row runs.
 */
export class Checksum {
  value = 0;

  add(number) {
    this.value = (this.value + number) & 0xfffffff;
  }
}

/** A fresh record with a nested array and a nested object, as `JSON.parse` would return it. */
export function createRecord(id) {
  return {
    id,
    title: "record",
    done: id % 3 === 0,
    score: id % 100,
    tags: ["red", "green"],
    owner: { name: "owner", level: id % 7 },
  };
}

/** Reads every level of a record from `createRecord`, so that no conversion stays deferred. */
export function readRecord(record) {
  const { owner } = record;
  const own = record.id + record.title.length + Number(record.done) + record.score;
  return own + record.tags[1].length + owner.name.length + owner.level;
}
