// React DOM looks for Fast Refresh when it is loaded, so this comes first.
import runtime from "react-refresh/runtime";

runtime.injectIntoGlobalHook(globalThis);
// React DOM names its developer tools once it has a document, unless they are there.
globalThis.__REACT_DEVTOOLS_GLOBAL_HOOK__.checkDCE = () => {};
