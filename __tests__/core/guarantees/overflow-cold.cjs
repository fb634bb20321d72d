// Writes at every depth near the end of the stack before anything has ever failed, so that the code
// for failures is first compiled there, which takes far more stack than running it.
const { autorun, computed, observable, runInAction } = require(process.argv[2]);

console.error = () => {};
const state = observable({ n: 0, list: [0] });
const inner = computed(() => (state.n % 2 ? state.list[0] : state.n), { cache: true });
const outer = computed(() => inner.get() + state.n);
const write = (n) => runInAction(() => (state.n = state.list[0] = n));
let seen;
let writes = 0;
let overflows = 0;
autorun(() => (seen = outer.get()));
write(1);

(function descend() {
  try {
    descend();
  } catch {
    // The end of the stack.
  }
  try {
    if (writes < 1000) write(++writes);
  } catch {
    overflows++;
  }
})();
write(-1);
console.log(JSON.stringify({ overflows, seen }));
