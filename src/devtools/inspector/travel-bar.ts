import type { Activity } from "./activity";
import { button, element, span } from "./dom";
import type { Travel } from "./travel";

/** The controls of time travel, and a function that brings them up to date. */
export function createTravelBar(travel: Travel, activity: Activity, render: () => void) {
  function goTo(position: number): void {
    travel.goTo(position);
    render();
  }
  const back = button("◀", () => goTo(travel.position - 1), { "aria-label": "Earlier state" });
  const forward = button("▶", () => goTo(travel.position + 1), { "aria-label": "Later state" });
  const latest = button("Latest", () => goTo(travel.stops.length - 1));
  const slider = element("input", {
    type: "range",
    min: 0,
    "aria-label": "Time travel",
    oninput: () => goTo(Number(slider.value)),
  });
  const status = span("status");
  const bar = element(
    "footer",
    {},
    span("muted", "Time travel"),
    back,
    slider,
    forward,
    latest,
    status,
  );

  function refresh(): void {
    const { position, stops, horizon, problem } = travel;
    const isPast = position < stops.length - 1;
    const entry = activity.entries.get(horizon);
    const moment = entry ? `after #${entry.number}` : position === 0 ? "at the start" : "earlier";
    const text = isPast ? `The stores are as they were ${moment}` : "";
    slider.max = String(Math.max(stops.length - 1, 0));
    slider.value = String(position);
    slider.disabled = stops.length < 2;
    slider.setAttribute("aria-valuetext", text || "Latest");
    // A disabled button would lose the focus.
    back.setAttribute("aria-disabled", String(position <= 0));
    for (const later of [forward, latest]) later.setAttribute("aria-disabled", String(!isPast));
    status.textContent = status.title = problem?.replace("[derivant] ", "") ?? text;
    bar.className = isPast || problem ? "past" : "";
  }
  return { element: bar, refresh };
}
