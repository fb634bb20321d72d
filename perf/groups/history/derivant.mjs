import { action, makeObservable, observable } from "derivant";

class Node {
  constructor({ id, title, count, children }) {
    this.id = id;
    this.title = title;
    this.count = count;
    this.children = children.map(create);
    makeObservable(this, {
      id: observable,
      title: observable,
      count: observable,
      children: observable,
      increment: action,
    });
  }

  increment() {
    this.count++;
  }
}

export const create = (data) => new Node(data);
export { applyPatch, createUndoManager, onPatch, onSnapshot } from "derivant/history";
