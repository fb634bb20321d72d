import { isInstance } from "../../state/reading/containers";

/** The instances of a class share what is known of their fields. */
const shapeOf = (object: object): object =>
  isInstance(object) ? (Object.getPrototypeOf(object) as object) : object;

/** The fields that have shown that they take more than one kind of value. */
export class Unions {
  private readonly fields_ = new WeakMap<object, Set<unknown>>();

  add_(object: object, key: unknown): void {
    const shape = shapeOf(object);
    if (!this.fields_.get(shape)?.add(key)) this.fields_.set(shape, new Set([key]));
  }

  has_(object: object, key: unknown): boolean {
    return !!this.fields_.get(shapeOf(object))?.has(key);
  }
}
