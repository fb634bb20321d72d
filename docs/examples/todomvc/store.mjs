import { makeAutoObservable } from "derivant";

export class Todo {
  id = crypto.randomUUID();
  title;
  completed = false;

  constructor(title = "") {
    this.title = title;
    makeAutoObservable(this, {}, { autoBind: true });
  }

  toggle() {
    this.completed = !this.completed;
  }
}

/** The user's data: all of it is saved, and every change to it can be undone. */
export class TodoList {
  todos = [];

  constructor() {
    makeAutoObservable(this, {}, { autoBind: true });
  }

  get activeCount() {
    return this.todos.filter((todo) => !todo.completed).length;
  }

  get completedCount() {
    return this.todos.length - this.activeCount;
  }

  get isEmpty() {
    return this.todos.length === 0;
  }

  get isAllCompleted() {
    return !this.isEmpty && this.activeCount === 0;
  }

  add(title) {
    if (title.trim()) this.todos.push(new Todo(title.trim()));
  }

  rename(todo, title) {
    if (title.trim()) todo.title = title.trim();
    else this.remove(todo);
  }

  remove(todo) {
    this.todos.remove(todo);
  }

  toggleAll() {
    const completed = !this.isAllCompleted;
    for (const todo of this.todos) todo.completed = completed;
  }

  clearCompleted() {
    this.todos.replace(this.todos.filter((todo) => !todo.completed));
  }
}

/** The list, and what the page shows of it. The rest is neither saved nor undone. */
export class TodoStore {
  list = new TodoList();
  /** "all", "active" or "completed". */
  filter = "all";
  /** "idle", "loading" or "failed". */
  samplesStatus = "idle";

  constructor() {
    makeAutoObservable(this, {}, { autoBind: true });
  }

  get visibleTodos() {
    const { todos } = this.list;
    // Reads no `completed`, so a toggle does not render the unfiltered list.
    if (this.filter === "all") return todos;
    return todos.filter((todo) => todo.completed === (this.filter === "completed"));
  }

  followRoute(hash) {
    this.filter = /^#\/(active|completed)$/.exec(hash)?.[1] ?? "all";
  }

  /** A generator becomes a flow: each step between two `yield`s is an action. */
  *addSamples() {
    this.samplesStatus = "loading";
    try {
      const response = yield fetch("samples.json");
      const titles = yield response.json();
      for (const title of titles) this.list.add(title);
      this.samplesStatus = "idle";
    } catch {
      this.samplesStatus = "failed";
    }
  }
}
