// The words of fixed sets, which messages take through `term`.
import type { Noun, WEEKDAYS } from "@windrow/core/internal";
import type { Format, LimitNoun, RateKey, Role } from "@windrow/import/internal";
import type { Catalogue, Wording } from "./catalogues/catalogue.js";

const NOUNS: Record<Noun | `${Noun}s`, Wording> = {
  harvester: "Häcksler",
  harvesters: "Häcksler",
  "transfer vehicle": "Überladewagen",
  "transfer vehicles": "Überladewagen",
  "transport vehicle": "Transportfahrzeug",
  "transport vehicles": "Transportfahrzeuge",
  vehicle: "Fahrzeug",
  vehicles: "Fahrzeuge",
  team: "feste Kolonne",
  teams: "feste Kolonnen",
  field: "Schlag",
  fields: "Schläge",
  silo: "Silo",
  silos: "Silos",
  row: "Zeile",
  rows: "Zeilen",
  feature: "Objekt",
  features: "Objekte",
  shape: "Geometrie",
  shapes: "Geometrien",
  record: "Datensatz",
  records: "Datensätze",
};

const ROLES: Record<Exclude<Role, Noun>, Wording> = {
  id: "Kennung",
  name: "Name",
  customer: "Kunde",
  area: "Fläche",
  yield: "Ertrag",
  tonnes: "Erntemenge",
  dryMatter: { de: "TS-Gehalt", en: "dry matter" },
  moisture: "Feuchte",
  earliest: "Frühestens",
  due: "Fertig bis",
  barred: { de: "Gesperrte Fahrzeuge", en: "barred vehicles" },
  lat: { de: "Breite", en: "latitude" },
  lon: { de: "Länge", en: "longitude" },
  x: "Rechtswert",
  y: "Hochwert",
  position: { de: "Lage", en: "place" },
  boundary: "Schlaggrenze",
  entranceLat: { de: "Breite der Einfahrt", en: "latitude of the entrance" },
  entranceLon: { de: "Länge der Einfahrt", en: "longitude of the entrance" },
  demand: { de: "Häckselzeit", en: "chopping time" },
  transfer: { de: "Bedarf an Überladewagen", en: "need for transfer vehicles" },
  transport: { de: "Bedarf an Transportfahrzeugen", en: "need for transport vehicles" },
  readyAt: { de: "Erste Arbeitsminute", en: "first working minute" },
  dueAt: { de: "Letzte Arbeitsminute", en: "last working minute" },
  maxUtilization: { de: "Obergrenze", en: "greatest utilization" },
};

const RATES: Record<Exclude<RateKey, Role>, Wording> = {
  throughput: "Durchsatz",
  "payload.transfer": { de: "Nutzlast Überladewagen", en: "payload of a transfer vehicle" },
  "payload.transport": { de: "Nutzlast Transportfahrzeug", en: "payload of a transport vehicle" },
  "speed.haul": { de: "Tempo zum Silo", en: "speed to the silo" },
  "speed.road": { de: "Tempo beim Umsetzen", en: "speed between fields" },
  "speed.field": { de: "Tempo auf dem Schlag", en: "speed in the field" },
  "minutes.tipping": { de: "Überladen", en: "tipping" },
  "minutes.loading": { de: "Beladen", en: "loading" },
  "minutes.trip": { de: "Wiegen und Abladen", en: "weighing and unloading" },
  detour: "Umwegfaktor",
  maxPause: { de: "längste Pause am Silo", en: "longest pause at a silo" },
  crewChangeCost: { de: "Mindestgewinn je Kolonnenwechsel", en: "least gain of a crew change" },
};

const DAYS: Record<(typeof WEEKDAYS)[number], Wording> = {
  monday: { de: "Montag", en: "Monday" },
  tuesday: { de: "Dienstag", en: "Tuesday" },
  wednesday: { de: "Mittwoch", en: "Wednesday" },
  thursday: { de: "Donnerstag", en: "Thursday" },
  friday: { de: "Freitag", en: "Friday" },
  saturday: { de: "Samstag", en: "Saturday" },
  sunday: { de: "Sonntag", en: "Sunday" },
};

const OF_FILES: Record<Exclude<LimitNoun, `${Noun}s`> | Format, Wording> = {
  MB: "MB",
  "MB when unpacked": "MB in entpackter Form",
  bytes: "Bytes",
  cells: "Zellen",
  columns: "Spalten",
  files: "Dateien",
  "levels of XML": "XML-Stufen",
  "levels of archives within archives": "ineinander gepackte Archive",
  "merged cells": "verbundene Zellen",
  points: "Punkte",
  "XML elements and attributes": "XML-Elemente und -Attribute",
  GeoPackage: "GeoPackage",
  "KML file": "KML-Datei",
  shapefile: "Shapefile",
  "task data": "ISOXML",
  workbook: "Arbeitsmappe",
  "zip archive that opens without a password": "ZIP-Archiv ohne Kennwort",
};

/** Units that are not here are written alike in both languages. */
const OTHERS: Catalogue = {
  hidden: "ausgeblendet",
  struck: "durchgestrichen",
  payload: "Nutzlast",
  "field or customer": "Schlag oder Kunde",
  m2: { de: "m²", en: "m²" },
  km2: { de: "km²", en: "km²" },
  a: "Ar",
  acre: "Acre",
  morgen: "Morgen",
  tagwerk: "Tagwerk",
  joch: "Joch",
  "short ton": "US-Tonnen",
  "short ton/acre": "US-Tonnen/Acre",
};

export const TERMS: Catalogue = { ...NOUNS, ...ROLES, ...RATES, ...DAYS, ...OF_FILES, ...OTHERS };
