import { makeAutoObservable } from "derivant";
import { observer, useViewModel, ViewModel } from "derivant/react";

class RowModel extends ViewModel {
  /** The title being typed, or `undefined` when the row is not being edited. */
  draft = undefined;

  constructor(props) {
    super(props);
    makeAutoObservable(this, {}, { autoBind: true });
  }

  get isEditing() {
    return this.draft !== undefined;
  }

  edit(draft) {
    this.draft = draft;
  }

  cancel() {
    this.draft = undefined;
  }

  save() {
    // Removing the field blurs it, which comes here once more.
    if (this.isEditing) this.props.list.rename(this.props.todo, this.draft);
    this.cancel();
  }
}

export const TodoRow = observer(function TodoRow({ todo, list }) {
  const row = useViewModel(RowModel, { todo, list });

  function handleKey({ key, nativeEvent }) {
    if (nativeEvent.isComposing) return;
    if (key === "Enter") row.save();
    if (key === "Escape") row.cancel();
  }

  const classes = [todo.completed && "completed", row.isEditing && "editing"];
  return (
    <li className={classes.filter(Boolean).join(" ")}>
      <div className="view">
        <input
          className="toggle"
          type="checkbox"
          aria-label={todo.title}
          checked={todo.completed}
          onChange={() => todo.toggle()}
        />
        <label onDoubleClick={() => row.edit(todo.title)}>{todo.title}</label>
        <button className="destroy" aria-label="Delete" onClick={() => list.remove(todo)} />
      </div>
      {row.isEditing && (
        <input
          className="edit"
          aria-label="Title"
          autoFocus
          value={row.draft}
          onChange={(event) => row.edit(event.target.value)}
          onKeyDown={handleKey}
          onBlur={() => row.save()}
        />
      )}
    </li>
  );
});
