// Columns, their units, and their cells.
import type { Catalogue } from "./catalogue.js";

export const COLUMNS: Catalogue = {
  "the column {0} would give a typical field {1}. {2}": "nach der Spalte {0} hätte ein typischer Schlag {1}. {2}",
  "If it holds m², give --area-unit m2; if not, --area-unit ha.": {
    de: "Wählen Sie unten die Einheit; vielleicht sind es m².",
    en: "Choose its unit below; it may hold m².",
  },
  "Give --yield-unit dt/ha or t/ha, or --column tonnes=HEADING if it holds each field's tonnes.": {
    de: "Wählen Sie unten die Einheit, oder lesen Sie die Spalte als Erntemenge, wenn sie die Tonnen je Schlag enthält.",
    en: "Choose its unit below, or read it as the tonnes if it holds each field's whole crop.",
  },
  "If it is dry matter, add DM to its heading.": "Ist es Trockenmasse, ergänzen Sie TM in der Überschrift.",
  "{0} is read as fresh crop, though it has only {1} t/ha. {2}":
    "{0} wird als Frischmasse gelesen, obwohl es nur {1} t/ha sind. {2}",
  "{0} is read as each field's whole crop, which gives {1} t/ha.":
    "{0} wird als Erntemenge je Schlag gelesen, das ergibt {1} t/ha.",
  "{0} If it is a yield, give --column yield=HEADING and --yield-unit; or give --mass-unit.": {
    de: "{0} Ist es der Ertrag, wählen Sie die Spalte unter {columns} dafür; sonst prüfen Sie die Einheit unter {reading}.",
    en: "{0} If it is a yield, choose it as such under {columns}; or check its unit under {reading}.",
  },
  "Is the unit right? {0}.": "Stimmt die Einheit? {0}.",
  "Nothing to harvest, but still visited: {0}.": "Nichts zu ernten, wird aber angefahren: {0}.",
  "The area under {0} is not that of the boundary in {1}.":
    "Die Fläche unter {0} passt nicht zur Schlaggrenze bei {1}.",
  "{0} The boundaries count; for the column, give --column area={1}.": {
    de: "{0} Es gelten die Grenzen; soll die Spalte gelten, wählen Sie {1} unter {columns} als Fläche.",
    en: "{0} The boundaries count; for the column, choose {1} as the area under {columns}.",
  },
  "{0} of dry matter": "{0} Trockenmasse",
  "A {0} is taken as {1} ha; if yours is another, give the areas in hectares.":
    "Ein {0} wird mit {1} ha gerechnet. Gilt bei Ihnen ein anderes Maß, geben Sie die Flächen in Hektar an.",
  "has no unit, unlike others there; add it, or give {0}": {
    de: "hat anders als andere Werte dort keine Einheit; ergänzen Sie sie oder wählen Sie unten die Einheit",
    en: "has no unit, unlike others there; add it, or choose the unit below",
  },
  "The unit of {0} is taken from the line {1}.": "Die Einheit von {0} stammt aus der Zeile {1}.",
  "The line {0} is not applied to {1}; if it should be, put the unit in that heading.":
    "Die Zeile {0} wird nicht auf {1} angewendet. Soll sie gelten, schreiben Sie die Einheit in diese Überschrift.",
  "write it in {0}{1}": "schreiben Sie den Wert in {0}{1}",
  ", or give {0}": { de: " oder wählen Sie unten die Einheit", en: ", or choose the unit below" },
  "has the unit {0}, which is not understood for the {1}; {2}": "hat die Einheit {0}, die für „{1}“ unbekannt ist; {2}",
  "the column {0} {1}; give {2}": {
    de: "die Spalte {0} {1}; wählen Sie unten die Einheit",
    en: "the column {0} {1}; choose its unit below",
  },
  "{0} is read as {1}; if not so, give {2}.": {
    de: "{0} wird gelesen als {1}. Stimmt das nicht, wählen Sie unter {reading} die Einheit.",
    en: "{0} is read as {1}; if not so, choose its unit under {reading}.",
  },
  "may be in acres or in ares": "kann in Acres oder in Ar sein",
  "hectares, not acres": "Hektar, nicht Acres",
  "may be in short tons or in tonnes": "kann in US-Tonnen oder in metrischen Tonnen sein",
  "short tons": "US-Tonnen",
  "may be per acre, per are or per year": "kann je Acre, je Ar oder je Jahr gemeint sein",
  "may be in short tons or in tonnes per acre": "kann in US-Tonnen oder in metrischen Tonnen je Acre sein",
  "names no mass": "nennt keine Gewichtseinheit",
  "names no unit, and may be per {0} or per hectare": "nennt keine Einheit und kann je {0} oder je Hektar gemeint sein",
  "t/ha, not tons per acre": "t/ha, nicht Tonnen je Acre",
  "is no percentage of a standing crop; write such as {0}":
    "ist als Prozentwert für einen stehenden Bestand nicht möglich; schreiben Sie etwa {0}",
  "give its percentage in a column such as DM %, or with --dry-matter 33": {
    de: "geben Sie den TS-Gehalt unten oder in einer Spalte wie „TS %“ an",
    en: "give its percentage below, or in a column such as DM %",
  },
  "is dry matter; {0}": "ist Trockenmasse; {0}",
  "the column {0} holds dry matter, but fresh crop is hauled; {1}":
    "die Spalte {0} enthält Trockenmasse, gefahren wird aber Frischmasse; {1}",
  "{0} under {1} {2}": "{0} unter {1} {2}",
  "is merged with the row above, and may be for each field or for all together; give each field its own":
    "ist mit der Zeile darüber verbunden und kann je Schlag oder für alle zusammen gelten; geben Sie jedem Schlag seinen Wert",
  "is no number; write such as 12.5 or 12,5": "ist keine Zahl; schreiben Sie etwa 12,5",
  "must not be negative": "darf nicht negativ sein",
  "is too large": "ist zu groß",
  "has the unit {0}, which is not understood; leave it out": "hat die unbekannte Einheit {0}; lassen Sie sie weg",
  "is no coordinate; write such as 56.3412 or 56,3412": "ist keine Koordinate; schreiben Sie etwa 56,3412",
  "gives a second {0} date; keep one": "ist schon der zweite Termin für „{0}“; behalten Sie einen",
  "{0} under {1}": "{0} unter {1}",
  "give --decimal comma or --decimal point": {
    de: "wählen Sie unten das Dezimalzeichen",
    en: "choose the decimal mark below",
  },
  "{0} may have a decimal comma or a comma for thousands; {1}":
    "{0} kann ein Dezimalkomma oder ein Tausenderkomma haben; {1}",
  "the column {0} holds a volume, which is no mass": "die Spalte {0} enthält ein Volumen und kein Gewicht",
  "{0} in the heading {1} is not understood": "{0} in der Überschrift {1} ist unbekannt",
  "{0}. If it gives the {1}, convert it if need be, and name its unit with {2}; or {3}": {
    de: "{0}. Steht sie für „{1}“, rechnen Sie die Werte wenn nötig um und wählen Sie unten die Einheit; sonst lassen Sie die Spalte ungelesen.",
    en: "{0}. If it gives the {1}, convert it if need be, and choose its unit below; or leave it unread.",
  },
  "{0}. If it gives the {1}, name its unit with {2}; or {3}": {
    de: "{0}. Steht die Spalte für „{1}“, wählen Sie unten die Einheit; sonst lassen Sie sie ungelesen.",
    en: "{0}. If it gives the {1}, choose its unit below; or leave it unread.",
  },
  "{0}. Convert the column to minutes and rename it":
    "{0}. Rechnen Sie die Spalte in Minuten um und benennen Sie sie um",
  "{0}. Read it as it is with {1}, or {2}": {
    de: "{0}. Wählen Sie unten, wofür die Spalte steht, oder lassen Sie sie ungelesen.",
    en: "{0}. Choose below what the column gives, or leave it unread.",
  },
  "{0} is not read. If it is each field's crop, give --column tonnes=HEADING.": {
    de: "{0} wird nicht gelesen. Ist es die Erntemenge je Schlag, wählen Sie die Spalte unter {columns} dafür.",
    en: "{0} is not read. If it is each field's crop, choose it as the tonnes under {columns}.",
  },
  "{0} is read as the {1}; if not so, give --column {2}=HEADING.": {
    de: "{0} wird als „{1}“ gelesen. Stimmt das nicht, ändern Sie es unter {columns}.",
    en: "{0} is read as the {1}; if not so, change it under {columns}.",
  },
  "{0} is read as the first day; if it is the last, give --column due={1}.": {
    de: "{0} wird als frühester Termin gelesen. Ist es der späteste, ändern Sie es unter {columns}.",
    en: "{0} is read as the first day; if it is the last, change it under {columns}.",
  },
  "Add the columns lat and lon or one of map links, name yours with --column lat=HEADING --column lon=HEADING, give travel times with --matrix, or import the fields' boundaries instead.":
    {
      de: "Wählen Sie unten die Spalten für Breite und Länge oder eine mit Kartenlinks, ergänzen Sie sie in der Datei oder nehmen Sie eine Datei mit Schlaggrenzen.",
      en: "Choose the columns of latitude and longitude or one of map links below, add them to the file, or take a file of the fields' boundaries instead.",
    },
  "has no coordinates. {0} {1}": "hat keine Koordinaten. {0} {1}",
  "Fill a column area, tonnes or demand, or name yours with --column area=HEADING.": {
    de: "Wählen Sie unten die Spalte für Fläche oder Erntemenge oder ergänzen Sie eine in der Datei.",
    en: "Choose the column of the area or the tonnes below, or add one to the file.",
  },
  "does not say how large the fields are. {0} {1}": "sagt nicht, wie groß die Schläge sind. {0} {1}",
  "has no column {0} for --column {1}.": {
    de: "hat keine Spalte {0}, die als „{1}“ gewählt ist.",
    en: "has no column {0}, which is chosen as the {1}.",
  },
  "has no column {0} for --where.": {
    de: "hat keine Spalte {0}, nach der {filter} auswählt.",
    en: "has no column {0}, by which {filter} selects.",
  },
  "Its columns are {0}.": "Die Spalten heißen {0}.",
  "It has no columns.": "Es gibt keine Spalten.",
  "{0} ({1}) and {2} ({3})": "{0} ({1}) und {2} ({3})",
  "rename one, or choose with --column {0}=HEADING": {
    de: "wählen Sie unten eine aus oder benennen Sie eine um",
    en: "choose one below, or rename one",
  },
  "the columns {0} could each give the {1}; {2}": "die Spalten {0} kommen beide für „{1}“ in Frage; {2}",
  "add them up in one column, or give --column area={0} to take that alone": {
    de: "addieren Sie beide in einer Spalte oder wählen Sie unten {0} allein als Fläche",
    en: "add them up in one column, or choose {0} below to take that alone",
  },
  "has its areas split into {0} and {1}; {2}": "hat die Flächen auf {0} und {1} verteilt; {2}",
  "If they are for the harvest, give --column earliest=HEADING or --column due=HEADING.": {
    de: "Gelten sie für die Ernte, wählen Sie sie unter {columns} als frühesten oder spätesten Termin.",
    en: "If they are for the harvest, choose them as the earliest or the due date under {columns}.",
  },
  "The dates under {0} are not read. {1}": "Die Termine unter {0} werden nicht gelesen. {1}",
  "Some fields have their crop only under {0}, which is not read, and get the default yield. Move the figures, with their unit, under {1}.":
    "Einige Schläge haben ihre Menge nur unter {0}. Das wird nicht gelesen, daher gilt für sie der Ertrag aus {rates}. Tragen Sie die Werte mit ihrer Einheit unter {1} ein.",
  "short tons per acre": "US-Tonnen je Acre",
  "{0} is read as {1}; if not so, give --decimal {2}.": {
    de: "{0} wird als {1} gelesen. Stimmt das nicht, wählen Sie unter {reading} das Dezimalzeichen.",
    en: "{0} is read as {1}; if not so, choose the decimal mark under {reading}.",
  },
};
