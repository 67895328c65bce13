// What is said of a value that does not fit its schema, and words that all messages share.
import type { Catalogue } from "./catalogue.js";

export const CHECKS: Catalogue = {
  "and {0} more": "und {0} weitere",
  "{0} has {1} problems:": "{0}: {1} Probleme",
  "The input": "Die Eingabe",
  '"{0}"': "„{0}“",
  " and {0} more": " und {0} weitere",
  'is {0}, but must be after "from", {1}; leave it out if the vehicle is gone for good': {
    de: "die Abwesenheit muss nach ihrem Beginn enden; lassen Sie das Ende leer, wenn das Fahrzeug nicht zurückkommt",
    en: "the absence must end after it begins; leave its end empty if the vehicle is gone for good",
  },
  'needs a {0}, but all are gone for good; add one, or end an absence with "to"': {
    de: "kein {0} bleibt bis zum Ende der Ernte; tragen Sie Ersatz ein oder geben Sie einer Abwesenheit ein Ende",
    en: "every {0} leaves for good; add one, or give an absence an end",
  },
  "is {0}, which is no {1} of the fleet; correct or remove it": {
    de: "so heißt kein {1} des Betriebs: {0}",
    en: "{0} is no {1} of the fleet; correct or remove it",
  },
  "is empty": { de: "kein Fahrzeug ist erlaubt", en: "no vehicle is allowed" },
  "has only vehicles that are gone for good": {
    de: "alle erlaubten Fahrzeuge fallen ganz aus",
    en: "all allowed vehicles are gone for good",
  },
  "{0}, but the field needs a {1}; allow one that stays":
    "{0}, aber ein {1} wird gebraucht; erlauben Sie ein Fahrzeug, das bleibt",
  "repeats the id of {0}; give each its own": {
    de: "Name oder Kennung ist doppelt vergeben; beides muss eindeutig sein",
    en: "the name or id is used twice; give each its own",
  },
  "has {0} vehicles, but the limit is {1}; plan parts of the fleet separately": {
    de: "das sind {0} Fahrzeuge, möglich sind höchstens {1}; planen Sie die Flotte in Teilen",
    en: "these are {0} vehicles, but the limit is {1}; plan parts of the fleet separately",
  },
  "a vehicle of fleet.{0}": { de: "ein anderes Fahrzeug", en: "another vehicle" },
  "is empty, but every field needs a harvester; add one": {
    de: "ohne Häcksler geht es nicht; tragen Sie einen ein",
    en: "every field needs a harvester; add one",
  },
  "is {0}, but the fleet has no {1}; add one or set the need to 0": {
    de: "der Bedarf ist {0}, aber unter {machines} steht kein {1}; ergänzen Sie die Flotte oder setzen Sie den Bedarf auf 0",
    en: "the need is {0}, but there is no {1} under {machines}; add one or set the need to 0",
  },
  "has no place; give x and y, or lat and lon, or add travelTimes": {
    de: "hat keine Lage; geben Sie Breite und Länge an",
    en: "has no place; give its latitude and longitude",
  },
  "has {0}; give either x and y, or lat and lon": {
    de: "die Lage ist unvollständig oder doppelt angegeben; geben Sie Breite und Länge an",
    en: "its place is incomplete or given twice; give latitude and longitude",
  },
  "has {0}, but earlier places have {1}; use one kind throughout": {
    de: "die Koordinaten sind von anderer Art als die übrigen; geben Sie überall Breite und Länge an",
    en: "its coordinates are of another kind than the others; give latitude and longitude throughout",
  },
  "is {0}, which is not among the silos; add it there": {
    de: "das Silo {0} gibt es nicht; legen Sie es an",
    en: "there is no silo {0}; add it",
  },
  "must be at least {0}, but is {1}": "muss mindestens {0} sein, ist aber {1}",
  "is missing; give its place, or add travelTimes": {
    de: "der Hof fehlt; geben Sie seine Lage an",
    en: "the yard is missing; give its place",
  },
  "is a row of travelTimes, which is missing; remove it": {
    de: "verweist auf Fahrzeiten, die es nicht gibt",
    en: "refers to travel times that are not given",
  },
  "a list": "eine Liste",
  "an object": { de: "eine Gruppe von Angaben", en: "a group of entries" },
  "a number": "eine Zahl",
  "a whole number": "eine ganze Zahl",
  "text in quotes": { de: "Text", en: "text" },
  "true or false": { de: "ja oder nein", en: "yes or no" },
  "an object in braces": { de: "eine Gruppe von Angaben", en: "a group of entries" },
  "must be {0}": "muss {0} sein",
  "must have at least one character": { de: "darf nicht leer sein", en: "must not be empty" },
  "must have at least {0} entries": "muss mindestens {0} Einträge haben",
  "must be at least {0}": "muss mindestens {0} sein",
  "must be above {0}": "muss größer als {0} sein",
  "must have at most {0} entries": "darf höchstens {0} Einträge haben",
  "must be at most {0}": "darf höchstens {0} sein",
  "must be below {0}": "muss kleiner als {0} sein",
  " or ": " oder ",
  ' Your own data goes under "meta".': {
    de: " Eigene Daten gehören in der Datei unter „meta“.",
    en: ' In the file, your own data goes under "meta".',
  },
  'unknown key {0}. Did you mean "{1}"?{2}': {
    de: "die Angabe {0} ist unbekannt. Ist „{1}“ gemeint?{2}",
    en: 'the entry {0} is not known. Did you mean "{1}"?{2}',
  },
  "is missing; it {0}": "fehlt und {0}",
  ", but is {0}": ", ist aber {0}",
  "is {0}, but this Windrow reads up to version {1}. Update Windrow to open the file.": {
    de: "die Datei hat Version {0}, dieses Windrow liest nur bis Version {1}. Aktualisieren Sie Windrow.",
    en: "the file is of version {0}, but this Windrow reads up to version {1}. Update Windrow to open it.",
  },
  "must be a date such as 2026-09-21": "muss ein Datum wie 21.09.2026 sein",
  "must be a time such as 06:00": "muss eine Uhrzeit wie 06:00 sein",
  "must be a time such as 2026-09-21T14:30:00": {
    de: "muss ein Datum mit Uhrzeit sein",
    en: "must be a date with a time",
  },
  "must be a time zone such as Europe/Berlin": "muss eine Zeitzone wie Europe/Berlin sein",
  "must be a weekday such as sunday, or a date such as 2026-10-03":
    "muss ein Wochentag oder ein Datum wie 03.10.2026 sein",
  "must leave one weekday to work on": "an mindestens einem Wochentag muss gearbeitet werden",
  " Did you mean {0}?": " Ist {0} gemeint?",
};
