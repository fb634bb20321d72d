import { makeAutoObservable } from "derivant";
import { onPatch } from "derivant/history";

export class Todo {
  id;
  title;
  done = false;
  store;
  constructor(store, id = 0, title = "") {
    Object.assign(this, { store, id, title });
    makeAutoObservable(this, { store: false });
  }
  get label() {
    return `${this.title}${this.done ? " (done)" : ""}`;
  }
  toggle() {
    this.done = !this.done;
  }
}

export class Store {
  todos = [];
  filter = "all";
  constructor(...titles) {
    this.todos = titles.map((title, index) => new Todo(this, index + 1, title));
    makeAutoObservable(this);
  }
  get left() {
    return this.todos.filter((todo) => !todo.done).length;
  }
  add(id, title) {
    this.todos.push(new Todo(this, id, title));
  }
  finishAll() {
    for (const todo of this.todos) todo.toggle();
  }
}

export const revive = { todos: (_data, { owner }) => new Todo(owner) };

export function recordPatches(root) {
  const patches = [];
  const inverses = [];
  const dispose = onPatch(root, (patch, inverse) => {
    patches.push(patch);
    inverses.unshift(inverse);
  });
  return { patches, inverses, dispose };
}

/** Matches an error by its code and the text that both builds put in its message. */
export const failure = (code, text = "") =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

export function expectSameItems(actual, expected) {
  expect(Array.from(actual, (item) => expected.indexOf(item))).toEqual(
    expected.map((item) => expected.indexOf(item)),
  );
}

export function nest(depth) {
  let value = {};
  while (depth-- > 0) value = { a: value };
  return value;
}
