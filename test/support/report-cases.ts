// Plans for the tests of the report and the exports.
import { solve } from "../../dist/cli/index.js";

const crew = (harvester, transport) => ({ harvester, transfer: [], transport });
const needs = (transport) => ({ transfer: 0, transport });

/**
 * Worked by hand. A is short of a trailer, and takes 120 instead of 60. T2 and T3 leave H2 after B, and wait 80 at C.
 * A day has 240 minutes, so C runs over a night. A gives 100 t/h and B 120 t/h, and they overlap from 50 to 70.
 */
export function smallFarm() {
  const instance = {
    name: "Small farm",
    fleet: { harvester: 2, transport: 4 },
    depot: { x: 0, y: 0 },
    fields: [
      { id: "A", x: 30, y: 40, demand: 60, needs: needs(2), tonnes: 200, areaHa: 4.5, silo: "S", customer: "Oak Farm" },
      { id: "B", x: 30, y: 0, demand: 40, needs: needs(2), tonnes: 80, silo: "S", customer: "Ash Farm" },
      { id: "C", x: 0, y: 40, demand: 60, needs: needs(3), tonnes: 100, silo: "S", customer: "Oak Farm" },
    ],
    silos: [{ id: "S", x: 10, y: 10, intake: 200 }],
    calendar: { startDate: "2026-09-21", timeZone: "Europe/Berlin", hours: { from: "08:00", to: "12:00" } },
  };
  const plan = {
    strategy: "flexible",
    status: "feasible",
    makespan: 300,
    lowerBound: 270,
    fixedMakespan: 320,
    visits: [
      { field: "B", start: 30, end: 70, crew: crew(["H2"], ["T2", "T3"]) },
      { field: "A", start: 50, end: 170, crew: crew(["H1"], ["T1"]) },
      { field: "C", start: 200, end: 260, crew: crew(["H1"], ["T1", "T2", "T3"]) },
    ],
    search: {
      seconds: 2,
      iterations: 9,
      workers: 1,
      seed: 1,
      stoppedBy: "time",
      history: [
        { seconds: 0, makespan: 340, lowerBound: 200 },
        { seconds: 1, makespan: 300, lowerBound: 270 },
      ],
    },
  };
  return { instance, plan };
}

/** The same with more crop on C, whose rest is then too long for overtime. */
export function twoDayFarm() {
  const farm = smallFarm();
  farm.instance.fields[2].demand = 100;
  farm.plan.visits[2].end = 300;
  farm.plan.makespan = 340;
  return farm;
}

/** The small farm on its second morning, when only a part of C is left. */
export function replannedFarm() {
  const { instance, plan } = smallFarm();
  const { x, y } = instance.fields[2];
  const atField = (id) => ({ id, origin: { x, y }, availableAt: 245 });
  const [b, a, c] = plan.visits;
  const work = [
    { ...b, left: 0 },
    { ...a, left: 0 },
    { ...c, end: 245, left: 0.25 },
  ];
  return planned({
    ...instance,
    fleet: { harvester: [atField("H1")], transport: ["T1", "T2", "T3"].map(atField) },
    fields: [{ ...instance.fields[2], demand: 15, tonnes: 25 }],
    history: { at: 245, fields: instance.fields, work },
  });
}

export function textOf(html) {
  return html
    .replace(/<(script|style)[\s\S]*?<\/\1>/g, "")
    .replace(/<[^>]+>/g, " ")
    .replaceAll("&#39;", "'")
    .replace(/\s+/g, " ");
}

/**
 * All fields lie 10 from the depot in one place, and have a demand of 100 unless they give one. A visit reads
 * "A 10 110 H1 T1", with "~0.5" last if it is slowed.
 */
export function byHand(fleet, fields, visits, rest = {}, claims = {}) {
  const instance = {
    fleet,
    depot: { x: 0, y: 0 },
    fields: Object.entries(fields).map(([id, { transport = 0, ...keys }]) => {
      return { id, x: 10, y: 0, demand: 100, needs: needs(transport), ...keys };
    }),
    ...rest,
  };
  const parsed = visits.map((visit) => {
    const [field, start, end, ...words] = visit.split(" ");
    const [harvesters, trailers, [pace]] = [..."HT~"].map((first) => words.filter((word) => word.startsWith(first)));
    const utilization = pace && Number(pace.slice(1));
    return { field, start: Number(start), end: Number(end), utilization, crew: crew(harvesters, trailers) };
  });
  const makespan = Math.max(...parsed.map(({ end }) => end)) + 10;
  return {
    instance,
    plan: { strategy: "flexible", status: "feasible", makespan, lowerBound: 0, visits: parsed, ...claims },
  };
}

/**
 * One fixed team on days of 240 minutes from 08:00. The silo slows A. T2 is barred from B and T3 is away then, so both
 * sit it out. The silo pauses for 100 of the 30 allowed, and C ends 50 after its date.
 */
export function contractorFarm() {
  const farm = { silo: "S", customer: "Oak Farm" };
  return byHand(
    {
      harvester: [{ id: "H1", capacity: 2 }],
      transport: [{ id: "T1" }, { id: "T2" }, { id: "T3", away: [{ from: 120, to: 180 }] }],
    },
    {
      A: { ...farm, transport: 1.5, demand: 150, tonnes: 300, dueAt: 1200 },
      B: { transport: 1, customer: "Ash Farm", allowed: { transport: ["T1", "T3"] } },
      C: { ...farm, transport: 2, demand: 90, tonnes: 180, dueAt: 220 },
    },
    ["A 10 110 H1 T1 T2 T3 ~1.5", "B 110 210 H1 T1", "C 210 270 H1 T1 T2 T3"],
    {
      silos: [{ id: "S", intake: 180, maxUtilization: 1.5, maxPause: 30 }],
      customers: [{ name: "Oak Farm", phone: "+49 000 555", note: "=Gate <b>2</b>" }],
      calendar: smallFarm().instance.calendar,
    },
    { strategy: "fixed", lateness: 120, lowerBound: 280 },
  );
}

export async function planned(instance) {
  return { instance, plan: await solve(instance, { engine: "alns", iterations: 1, workers: 1 }) };
}

export const HOSTILE = [
  "</script><b>",
  "=1+1",
  "two\r\nlines",
  "__proto__",
  '"><img src=x>',
  "a;b,c\u0007\ud800",
  "<!--<script>",
];

/** On the earth, with a hostile text wherever a user can put one. The first boundary runs clockwise. */
export function hostileFarm() {
  const square = [
    [9, 52],
    [9, 52.001],
    [9.001, 52.001],
    [9.001, 52],
    [9, 52],
  ];
  return planned({
    name: HOSTILE.join(" "),
    fleet: { harvester: HOSTILE.slice(0, 2).map((id) => ({ id })), transport: HOSTILE.slice(2).map((id) => ({ id })) },
    depot: { name: HOSTILE[0], lat: 52.02, lon: 9 },
    fields: HOSTILE.map((id, index) => ({
      id,
      lat: 52 + index / 100,
      lon: index === 1 ? -0.5 : 9,
      demand: 50,
      needs: needs(2),
      tonnes: 100,
      customer: id,
      silo: id,
      boundary: { type: "Polygon", coordinates: index === 0 ? [square] : [[]] },
    })),
    silos: HOSTILE.map((id) => ({ id, lat: 52, lon: 9.1, intake: 10 })),
    calendar: { startDate: "2026-09-21", timeZone: "Europe/Berlin" },
  });
}

const field = (id, rest) => ({ id, x: 3, y: 4, demand: 10, needs: needs(1), ...rest });
const plain = (fields, rest = {}) => ({
  fleet: { harvester: 1, transport: 2 },
  depot: { x: 0, y: 0 },
  fields,
  ...rest,
});
const { calendar } = smallFarm().instance;
const unplaced = { x: undefined, y: undefined };
const travelTimes = [
  [0, 1, 2],
  [3, 0, 4],
  [5, 6, 0],
];

export const ODD_INSTANCES = {
  "no fields": plain([], { calendar }),
  "no fleet": plain([], { fleet: { harvester: 0 } }),
  "one field": plain([field("A")]),
  "all in one place": plain([field("A", { x: 0, y: 0 }), field("B", { x: 0, y: 0 })]),
  "no time at all": plain([field("A", { x: 0, y: 0, demand: 0, tonnes: 5 })], { calendar }),
  "no time at a day's border": plain([field("A", { x: 0, y: 0, demand: 0, readyAt: 240 })], { calendar }),
  "huge times": plain([field("A", { x: 1e12, demand: 1e12, maxUtilization: 1e-9, tonnes: 1 }), field("B")], {
    calendar,
  }),
  "tiny times": plain([field("A", { x: 1e-9, y: 0, demand: 1e-9, tonnes: 1e12 })]),
  "a short job far in the future": plain([field("A", { x: 0, y: 0, demand: 0.001, tonnes: 1 })], {
    fleet: { harvester: [{ id: "H", availableAt: 1e12 }], transport: [{ id: "T", availableAt: 1e12 }] },
  }),
  "a bare matrix": plain([field("A", unplaced), field("B", unplaced)], { depot: undefined, travelTimes }),
  "a matrix with some places": plain([field("A"), field("B", unplaced)], { depot: undefined, travelTimes }),
  "own origins": plain([field("A")], {
    calendar,
    fleet: {
      harvester: [{ id: "H", origin: { x: 9, y: 9 }, availableAt: 500 }],
      transport: [{ id: "T", availableAt: 480 }],
    },
  }),
};
