import { isObservableArray, isObservableMap, isObservableObject, untracked } from "../../index";
import { describe } from "../../support/errors";
import { createError } from "../errors";

/* eslint-disable @typescript-eslint/no-explicit-any -- These are the signatures of prop-types. */

/** A check in the form that React 18 and the package prop-types call. */
type Validator = (
  props: Record<string, any>,
  key: string,
  component: string,
  location: string,
  fullName: string,
  ...rest: any[]
) => Error | null;

/** It lets `null` and `undefined` pass, which its `isRequired` does not. */
type Requireable = Validator & { isRequired: Validator };

const isArray = (value: unknown) => Array.isArray(value) || isObservableArray(value);

function createValidator(
  name: string,
  accepts: (value: unknown) => boolean,
  checkContents?: Validator,
): Requireable {
  const check =
    (isRequired: boolean): Validator =>
    (props, key, component, location, fullName, ...rest) =>
      // React checks props while the parent renders, which must not subscribe to them.
      untracked(() => {
        const value = props[key];
        const isAbsent = value === undefined || value === null;
        if (isAbsent && !isRequired) return null;
        fullName ||= key;
        if (isAbsent || !accepts(value)) {
          return createError("invalid-prop", fullName, component, name, describe(value));
        }
        return checkContents?.(props, key, component, location, fullName, ...rest) ?? null;
      });
  return Object.assign(check(false), { isRequired: check(true) });
}

const createListValidator =
  (name: string, accepts: (value: unknown) => boolean) =>
  (checkItem: Validator): Requireable =>
    createValidator(name, accepts, (props, key, component, location, fullName, ...rest) => {
      if (typeof checkItem !== "function") {
        const expected = `${name}(${describe(checkItem)})`;
        return createError("invalid-prop", fullName, component, expected, describe(props[key]));
      }
      const list = props[key];
      for (let index = 0; index < list.length; index++) {
        const itemName = `${fullName}[${index}]`;
        const error = checkItem(list, index as never, component, location, itemName, ...rest);
        if (error) return error;
      }
      return null;
    });

function createPropTypes() {
  return {
    observableArray: createValidator("observableArray", isObservableArray),
    observableArrayOf: createListValidator("observableArrayOf", isObservableArray),
    observableMap: createValidator("observableMap", isObservableMap),
    observableObject: createValidator("observableObject", isObservableObject),
    arrayOrObservableArray: createValidator("arrayOrObservableArray", isArray),
    arrayOrObservableArrayOf: createListValidator("arrayOrObservableArrayOf", isArray),
    objectOrObservableObject: createValidator(
      "objectOrObservableObject",
      (value) => typeof value === "object" && !Array.isArray(value),
    ),
  };
}

/**
 * Checks of observable props, for `propTypes`. React 19 no longer runs such checks.
 *
 * @example List.propTypes = { items: PropTypes.observableArray.isRequired };
 */
export const PropTypes = /* @__PURE__ */ createPropTypes();
