import { applyAwarenessUpdate, Awareness, encodeAwarenessUpdate } from "y-protocols/awareness";
import * as Y from "yjs";
import { autorun, isObservableMap } from "derivant";
import { observeAwareness } from "derivant/yjs";

test("the map follows who is present, and only the readers of a changed client react", () => {
  const [ann, bob] = [1, 2].map(() => new Awareness(new Y.Doc()));
  const tell = () =>
    applyAwarenessUpdate(ann, encodeAwarenessUpdate(bob, [bob.clientID]), "network");
  const people = observeAwareness(ann);
  const seen = [];
  const stop = autorun(() => seen.push(people.get(bob.clientID)?.name));
  bob.setLocalStateField("name", "Bob");
  tell();
  ann.setLocalStateField("name", "Ann");
  expect([isObservableMap(people), people.get(ann.clientID)]).toEqual([true, { name: "Ann" }]);
  bob.destroy();
  tell();
  stop();
  expect(seen).toEqual([undefined, "Bob", undefined]);

  people.dispose();
  ann.setLocalStateField("name", "Anna");
  ann.destroy();
  expect(people.size).toBe(0);
});
