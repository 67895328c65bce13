// Dates, working hours and absences.
import type { Catalogue } from "./catalogue.js";

export const DATES: Catalogue = {
  "working minute {0}": "Arbeitsminute {0}",
  "this date": "dieses Datum",
  "{0} {1}, with a time such as 14:30 if you like": "{0} {1}, auf Wunsch mit einer Uhrzeit wie 14:30",
  "{0} is more than {1} years after the calendar's start, {2}; check the dates and the sizes of the fields":
    "{0} liegt mehr als {1} Jahre nach dem ersten Tag, dem {2}; prüfen Sie die Termine und die Größen der Schläge",
  "{0} must be a number from 0 up, since the instance has no calendar": {
    de: "{0} muss eine Zahl ab 0 sein, da die Ernte keinen ersten Tag hat",
    en: "{0} must be a number from 0 up, since the harvest has no first day",
  },
  "is no date; write it like 2026-09-21 or 21.09.2026": "ist kein Datum; schreiben Sie es wie 21.09.2026",
  "has no year; write it like 2026-09-21": "hat kein Jahr; schreiben Sie es wie 21.09.2026",
  "could have the day or the month first; write it like 2026-09-21":
    "kann mit dem Tag oder mit dem Monat beginnen; schreiben Sie es wie 21.09.2026",
  "has two times; give one": "hat zwei Uhrzeiten; geben Sie nur eine an",
  "{0}, or give --date-order dmy or mdy": {
    de: "{0} oder wählen Sie die Reihenfolge im Datum",
    en: "{0}, or choose the order of dates",
  },
  "on {0}": "am {0}",
  "from {0}": "ab {0}",
  "until {0}": "bis {0}",
  '{0} under "away" {1}': { de: "die Abwesenheit {0} {1}", en: "the absence {0} {1}" },
  'has an absence with neither "from" nor "to"': {
    de: "hat eine Abwesenheit ohne Beginn und ohne Ende",
    en: "has an absence with neither a beginning nor an end",
  },
  "give a whole day, or two times": "geben Sie einen ganzen Tag oder zwei Uhrzeiten an",
  "the end must come after the beginning": "das Ende muss nach dem Beginn liegen",
  "is away {0}; {1}": "ist {0} abwesend; {1}",
  "The absence of {0}": "Die Abwesenheit von {0}",
  "{0} is away {1}": "{0} ist {1} abwesend",
  "{0}, but the season has no start; give calendar.startDate or --start DATE.": {
    de: "{0}, aber die Ernte hat keinen ersten Tag; tragen Sie ihn unter {hours} ein.",
    en: "{0}, but the harvest has no first day; enter it under {hours}.",
  },
  '{0} and never returns, so it does no work. An absence ends with "to".': {
    de: "{0} und kommt nicht zurück, arbeitet also gar nicht. Unter {machines} bekommt die Abwesenheit ein Ende.",
    en: "{0} and never returns, so it does no work. Give the absence an end under {machines}.",
  },
  "{0}, which is before the start and changes nothing.": "{0}; das liegt vor dem ersten Tag und ändert nichts.",
  "{0}, which is outside working hours and changes nothing.":
    "{0}; das liegt außerhalb der Arbeitszeit und ändert nichts.",
  "Times are working minutes; --start DATE gives dates and clock times.": {
    de: "Zeiten sind Arbeitsminuten; mit einem ersten Tag unter {hours} gibt es Datum und Uhrzeit.",
    en: "Times are working minutes; a first day under {hours} gives dates and clock times.",
  },
  "The calendar has no start date. {0}": { de: "Der erste Tag fehlt. {0}", en: "The first day is missing. {0}" },
  "Work starts on {0}, the first of the earliest dates; --start DATE sets another day.": {
    de: "Die Arbeit beginnt am {0}, dem frühesten aller Termine; unter {hours} können Sie einen anderen Tag wählen.",
    en: "Work starts on {0}, the first of the earliest dates; choose another day under {hours}.",
  },
  "{0} to {1}{2}": "{0} bis {1} Uhr{2}",
  " (assumed)": " (angenommen)",
  " (this computer's zone)": " (Zeitzone dieses Rechners)",
  "off on {0}": "frei: {0}",
  "no days off": "keine freien Tage",
  "Calendar: {0}": { de: "Arbeitszeit: {0}", en: "Hours: {0}" },
  "{0}, {1}, is long after the start. Is the year right?":
    "{0}, {1}, liegt lange nach dem ersten Tag. Stimmt das Jahr?",
  "The due date of {0}": "Der späteste Termin von {0}",
  "The earliest date of {0}": "Der früheste Termin von {0}",
  "The due dates are left out, as the season has no start. Give --start DATE to have them kept.": {
    de: "Die spätesten Termine bleiben unbeachtet, da die Ernte keinen ersten Tag hat. Tragen Sie ihn unter {hours} ein.",
    en: "The due dates are left out, as the harvest has no first day. Enter it under {hours} to have them kept.",
  },
  "the earliest date, {0}": "dem frühesten Termin, dem {0}",
  "the start of work": "dem Arbeitsbeginn",
  "The due date {0} leaves no time after {1}": "Der späteste Termin {0} lässt keine Zeit nach {1}",
  "{0}, so {1} will be late in any plan.": "{0}. In jedem Plan zu spät: {1}.",
};
