// What holds on every version of React. One file per version runs it, to load a document only once.
import "./classes.jsx";
import "./concurrency.jsx";
import "./dispose-on-unmount.jsx";
import "./functions.jsx";
import "./local-store.jsx";
import "./provider.jsx";
import "./random-steps.jsx";
import "./server.jsx";
import "./tracking.jsx";
import "./view-model.jsx";
