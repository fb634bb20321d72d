import { observer } from "derivant/react";

const routes = [
  { filter: "all", href: "#/", label: "All" },
  { filter: "active", href: "#/active", label: "Active" },
  { filter: "completed", href: "#/completed", label: "Completed" },
];

/** Everything below the list: the count, the filters, undo and redo, and what went wrong. */
export const Summary = observer(function Summary({ store, history, persistence }) {
  const { list, samplesStatus } = store;
  return (
    <>
      <div className="toolbar">
        <button disabled={!history.canUndo} onClick={() => history.undo()}>
          Undo
        </button>
        <button disabled={!history.canRedo} onClick={() => history.redo()}>
          Redo
        </button>
        <span role="alert">
          {persistence?.error && "Changes are not being saved. "}
          {samplesStatus === "failed" && "The samples did not load."}
        </span>
        <button disabled={samplesStatus === "loading"} onClick={() => store.addSamples()}>
          {samplesStatus === "loading" ? "Loading…" : "Add samples"}
        </button>
      </div>
      {!list.isEmpty && (
        <footer className="footer">
          <span className="todo-count">
            <strong>{list.activeCount}</strong> {list.activeCount === 1 ? "item" : "items"} left
          </span>
          <ul className="filters">
            {routes.map(({ filter, href, label }) => (
              <li key={filter}>
                <a href={href} className={filter === store.filter ? "selected" : undefined}>
                  {label}
                </a>
              </li>
            ))}
          </ul>
          {list.completedCount > 0 && (
            <button className="clear-completed" onClick={() => list.clearCompleted()}>
              Clear completed
            </button>
          )}
        </footer>
      )}
    </>
  );
});
