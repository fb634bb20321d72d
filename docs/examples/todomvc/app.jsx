import { observer } from "derivant/react";
import { useState } from "react";
import { Summary } from "./summary.jsx";
import { TodoRow } from "./todo-row.jsx";

export function App({ store, history, persistence }) {
  return (
    <>
      <section className="todoapp">
        <header className="header">
          <h1>todos</h1>
          <NewTodo list={store.list} />
        </header>
        <Main store={store} />
        <Summary store={store} history={history} persistence={persistence} />
      </section>
      <footer className="info">
        <p>Double-click to edit a todo</p>
        <p>Ctrl+Z undoes, Ctrl+Shift+Z redoes</p>
      </footer>
    </>
  );
}

function NewTodo({ list }) {
  const [title, setTitle] = useState("");
  function submit(event) {
    event.preventDefault();
    list.add(title);
    setTitle("");
  }
  return (
    <form onSubmit={submit}>
      <input
        className="new-todo"
        aria-label="New todo"
        placeholder="What needs to be done?"
        autoFocus
        value={title}
        onChange={(event) => setTitle(event.target.value)}
      />
    </form>
  );
}

const Main = observer(function Main({ store }) {
  if (store.list.isEmpty) return null;
  return (
    <main className="main">
      <ToggleAll list={store.list} />
      <ul className="todo-list">
        {store.visibleTodos.map((todo) => (
          <TodoRow key={todo.id} todo={todo} list={store.list} />
        ))}
      </ul>
    </main>
  );
});

const ToggleAll = observer(function ToggleAll({ list }) {
  return (
    <>
      <input
        id="toggle-all"
        className="toggle-all"
        type="checkbox"
        checked={list.isAllCompleted}
        onChange={() => list.toggleAll()}
      />
      <label htmlFor="toggle-all">Mark all as complete</label>
    </>
  );
});
