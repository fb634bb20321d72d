import "../react/document.js";
import { observable, runInAction } from "derivant";
import { observer } from "derivant/react";
import { view } from "derivant/views";
import { act, createElement, StrictMode } from "react";
import { mount } from "../react/page.js";

test("an edit renders only the observer of the group that it changed", () => {
  const tickets = observable(["ann", "bob"].map((owner, id) => ({ id, owner })));
  const ownerOf = jest.fn((ticket) => ticket.owner);
  const groups = view(tickets).groupBy(ownerOf);
  const rendered = new Set();
  const Group = observer(({ owner }) => {
    rendered.add(owner);
    return `${owner}:${groups.get(owner).map((ticket) => ticket.id)} `;
  });
  const children = ["ann", "bob"].map((owner) => createElement(Group, { key: owner, owner }));
  const page = mount(createElement(StrictMode, null, children));
  rendered.clear();
  ownerOf.mockClear();
  act(() => void runInAction(() => tickets.push({ id: 2, owner: "bob" })));
  expect([page.text, [...rendered]]).toEqual(["ann:0 bob:1,2 ", ["bob"]]);
  expect(ownerOf).toHaveBeenCalledTimes(1);
});
