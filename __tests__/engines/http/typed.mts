// Must compile: each line under `@ts-expect-error` is a mistake that the types catch.
import { createStore } from "derivant/events";
import { createRouter, type HttpContext, type HttpEvents } from "derivant/http";

type State = { user: { name: string } | null; list: number[] };
type Events = HttpEvents & { add: number; reset: void; show: { id: string } };
const store = createStore<State, Events, { save: string }, HttpContext>({ user: null, list: [] });

store.dispatch("add", 1, { delay: 5 });
store.dispatch("reset");
store.subscribe("add", (state, amount, { now }) => void state.list.push(amount + now));
store.subscribe("reset", () => ({ dispatch: [{ to: "add", with: 1 }], effects: [["save", "x"]] }));
store.subscribe("$.user.name", (_state, name) => void name?.toUpperCase());
store.effect("save", (text, { dispatch }) => dispatch("add", text.length));
store
  .derive(
    "item",
    (state, index: number) => state.list[index],
  )(0)
  .toFixed();
const router = createRouter(store).get("/items/:id", "show").post("/reset", "reset");

// @ts-expect-error -- unknown event
store.dispatch("ad", 1);
// @ts-expect-error -- wrong payload
store.dispatch("add", "1");
// @ts-expect-error -- missing payload
store.dispatch("add");
// @ts-expect-error -- wrong payload of a returned event
store.subscribe("reset", () => ({ dispatch: { to: "add", with: "1" } }));
// @ts-expect-error -- unknown effect
store.subscribe("reset", () => ({ effects: [["sav", "x"]] }));
// @ts-expect-error -- incomplete state
store.subscribe("reset", () => ({ state: { list: [] } }));
// @ts-expect-error -- asynchronous handler
store.subscribe("reset", async () => {});
// @ts-expect-error -- unknown path
store.subscribe("$.user.nam", () => {});
// @ts-expect-error -- the user may be null
store.subscribe("$.user.name", (_state, name) => void name.length);
// @ts-expect-error -- the route does not supply the payload
router.get("/items/:key", "show");

const untyped = createStore({ count: 0 });
untyped.subscribe("add", (state, amount: number) => void (state.count += amount));
untyped.subscribe("show", (state) => ({
  dispatch: { to: "http.response.json", with: { body: state } },
}));
untyped.dispatch("add", 1);
createRouter(untyped).get("/:any", "show");
