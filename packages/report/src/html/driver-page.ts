// The page for one driver. It is sent to their phone, so it holds nothing but their own work.
import type { Itinerary } from "@windrow/core";
import { callListOf } from "../analysis/call-list.js";
import { nameOf } from "../content/checked-plan.js";
import type { Report } from "../content/report.js";
import { markup } from "../draw/markup.js";
import { dayAnchor } from "./days.js";
import { driverSheets, sheetsNote } from "./driver-sheets.js";
import { framed } from "./frame.js";
import { printButton } from "./parts.js";

export function driverPage(report: Report, itinerary: Itinerary): Promise<string> {
  const { words, times, title, version, replanned } = report;
  const { vehicle, stops } = itinerary;
  const sheets = driverSheets(report, itinerary, undefined);
  const call = callListOf(report)?.drivers.find((line) => line.vehicle.id === vehicle.id);
  const news = call && `${words.calls.whatIsNew}: ${call.change}`;
  const links = sheets.map(
    ({ date, day }) => times.hasCalendar && markup`<a href="#${dayAnchor(date)}">${times.dayName(day, "short")}</a>`,
  );
  const days = sheets.map(({ date, content }) => markup`<div id="${dayAnchor(date)}">${content}</div>`);
  const body =
    stops.length > 0 ? markup`${days}<p class="note">${sheetsNote(report)}</p>` : markup`<p>${words.noStops}</p>`;
  return framed(report, {
    title: nameOf(vehicle),
    facts: [title, version, replanned, call?.isChanged && news],
    nav: [links, stops.length > 0 && printButton(words.print)],
    main: markup`<section id="drivers" class="panel own" aria-label="${words.drivers}">${body}</section>`,
    prints: "all",
  });
}
