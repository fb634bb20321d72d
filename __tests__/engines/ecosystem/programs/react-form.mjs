import { createRequire } from "node:module";
import { log, scenario, settle, watch } from "./transcript.mjs";

const require = createRequire(import.meta.url);
const { Form } = require("mobx-react-form");
const { default: vjf } = require("mobx-react-form/lib/validators/VJF");

const hasAt = ({ field }) => [field.value.includes("@"), `${field.label} needs an @`];

const createForm = (config) =>
  new Form(
    {
      fields: [
        { name: "email", label: "Email", value: "ada@example.org", validators: [hasAt] },
        { name: "address", fields: [{ name: "city", value: "Oslo" }] },
        { name: "tags", fields: [] },
      ],
    },
    { plugins: { vjf: vjf() }, ...config },
  );

const logChange =
  (label) =>
  ({ path, change }) =>
    log(label, path, change.type, change.oldValue, change.newValue);

await scenario("observers hear of a field's value and state until they are disposed", async () => {
  const form = createForm();
  await settle();
  const email = form.$("email");
  email.observe(logChange("value"));
  form.observe({ path: "email", key: "isDirty", call: logChange("dirty") });
  form.observe({ path: "address.city", key: "value", call: logChange("city") });
  email.set("bo@example.org");
  form.update({ address: { city: "Rome" } });
  form.dispose();
  email.set("cy@example.org");
  log(form.values());
});

await scenario("a list of fields takes an observer, and reactions follow its items", async () => {
  const form = createForm();
  const tags = form.$("tags");
  // The package hands MobX no listener here, which our development build warns of.
  const { warn } = console;
  console.warn = () => {};
  tags.observe({ key: "fields", call: ({ change }) => log("fields", change.type) });
  console.warn = warn;
  form.dispose();

  const stop = watch("tags", () => tags.map((tag) => tag.value));
  tags.add({ value: "tea" });
  tags.add({ value: "jam" });
  tags.move(0, 1);
  tags.del("0");
  stop();
  await settle();
  log(form.values(), form.isDirty);
});

await scenario("an interceptor changes or refuses a value before observers hear of it", () => {
  const form = createForm();
  const email = form.$("email");
  email.intercept(({ change }) =>
    change.newValue === "refused" ? null : { ...change, newValue: change.newValue.toLowerCase() },
  );
  email.observe(logChange("value"));
  email.set("BO@example.org");
  email.set("refused");
  log(email.value);
});

await scenario("reactions follow validation, submission and reset", async () => {
  const hooks = {
    onSuccess: (form) => log("success", form.values()),
    onError: (form) => log("failure", form.errors()),
  };
  const form = createForm({ hooks });
  await settle();
  const email = form.$("email");
  const stop = watch("state", () => [form.isValid, form.isDirty, email.error]);
  for (const value of ["nobody", "bo@example.org"]) {
    email.onChange({ target: { value } });
    await form.submit();
  }
  form.reset();
  await settle();
  stop();
  log(form.values(), form.submitted);
});
