// Compiled against the packed declarations by __tests__/engines/views-types.test.js.
import { type IComputedValue, observable } from "derivant";
import { type View, view } from "derivant/views";
import { exactly } from "./exactly.js";

interface Ticket {
  id: number;
  title: string;
  due?: Date;
}
declare const ticket: Ticket;
declare const store: { tickets: Ticket[]; byId: Map<number, Ticket> };

const tickets = view(() => store.tickets);
exactly<View<Ticket>>()(tickets);
exactly<View<Ticket>>()(view(tickets));
exactly<View<Ticket>>()(view(() => tickets));
exactly<View<Ticket>>()(view(() => store.byId));
exactly<View<Ticket>>()(view(observable([ticket])));
exactly<View<Ticket>>()(view(observable.set([ticket])));
exactly<View<Ticket>>()(view(observable.map([[1, ticket]]), { name: "tickets" }));

exactly<readonly Ticket[]>()(tickets.slice(0, 50).get());
exactly<View<Date>>()(tickets.map((each) => each.due).filter((due) => due !== undefined));
exactly<readonly Ticket[]>()(tickets.groupBy((each) => each.title).get("login"));
exactly<readonly string[]>()(tickets.groupBy((each) => each.title).keys());
exactly<Ticket | undefined>()(tickets.indexBy((each) => each.id).get(7));
exactly<IComputedValue<number>>()(tickets.count());
exactly<Date | undefined>()(tickets.min((each) => each.due).get());

const collator = new Intl.Collator();
tickets.sortBy((each) => each.title, { compare: collator });
tickets.sortBy((each) => each.title, { compare: collator.compare, descending: true });
tickets.sortBy((each) => each.due, { compare: (a, b) => a.getTime() - b.getTime() });
tickets.sortBy((each) => [each.id, each.title], { compare: [undefined, collator] });
tickets.sortBy([(each) => each.id, (each) => each.title], { descending: [true, false] });

// @ts-expect-error The array is read-only.
tickets.get().push(ticket);
// @ts-expect-error A sum needs numbers.
tickets.sum((each) => each.title);
// @ts-expect-error The key has the type that the callback gives.
tickets.indexBy((each) => each.id).get("7");
// @ts-expect-error A callback gets no index.
tickets.filter((_each: Ticket, index: number) => index);
// @ts-expect-error A collator compares strings.
tickets.sortBy((each) => each.id, { compare: collator });
