// Which layers and rows become fields.
import type { Catalogue } from "./catalogue.js";

export const ROWS: Catalogue = {
  "{0} from {1}{2}": "{0} aus {1}{2}",
  " in {0}": " in {0}",
  "area from the boundaries": "Fläche aus den Schlaggrenzen",
  "Columns: {0}": "Spalten: {0}",
  "Not read: {0}": "Nicht gelesen: {0}",
  "Ids: fields without one are numbered F1, F2, …; --column id=HEADING takes yours": {
    de: "Kennungen: Schläge ohne eigene heißen F1, F2, …; unter {columns} wählen Sie Ihre eigenen",
    en: "Ids: fields without one are numbered F1, F2, …; choose yours under {columns}",
  },
  "Repeated ids were made distinct: {0}.": "Doppelte Kennungen wurden eindeutig gemacht: {0}.",
  "must be above 0, or empty": "muss größer als 0 oder leer sein",
  "Entrances: points named like their fields ({0})": "Einfahrten: Punkte, die wie ihr Schlag heißen ({0})",
  "it is {0}, so give --skip {1}": {
    de: "die Zeile ist {0}; lassen Sie solche Zeilen unten weg",
    en: "it is {0}, so leave such rows out below",
  },
  "fill it in, or remove the row": {
    de: "ergänzen Sie die Angabe in der Datei oder entfernen Sie die Zeile",
    en: "fill it in in the file, or remove the row",
  },
  "has no area": "hat keine Fläche",
  "has no place": "hat keine Lage",
  "{0} has no boundary{1}": "{0} hat keine Grenze{1}",
  " and no area": " und keine Fläche",
  "Export the fields with their boundaries, or name a column of hectares with --column area=HEADING.": {
    de: "Exportieren Sie die Schläge mit ihren Grenzen oder wählen Sie unten eine Spalte für die Fläche.",
    en: "Export the fields with their boundaries, or choose a column for the area below.",
  },
  "holds no field: {0}. {1}": "enthält keinen Schlag: {0}. {1}",
  "Left out of the plan: {0}.": "Nicht im Plan: {0}.",
  "A cell is struck through, but read, in {0}. Clear it if it is void.":
    "In {0} ist eine Zelle durchgestrichen, wird aber gelesen. Leeren Sie sie, wenn sie nicht mehr gilt.",
  Hidden: "ausgeblendet",
  "Struck through": "durchgestrichen",
  "{0} in the workbook, but read: {1}. --skip {2} leaves them out.": {
    de: "In der Arbeitsmappe {0}, aber gelesen: {1}. Unter {reading} können Sie solche Zeilen weglassen.",
    en: "{0} in the workbook, but read: {1}. You can leave such rows out under {reading}.",
  },
  ", as in {0}": ", etwa in {0}",
  "The text is not UTF-8, and is read as Windows-1252{0}. If names look wrong, give --encoding.": {
    de: "Der Text ist nicht in UTF-8 und wird als Windows-1252 gelesen{0}. Sehen Namen falsch aus, wählen Sie unter {reading} eine andere Zeichenkodierung.",
    en: "The text is not UTF-8, and is read as Windows-1252{0}. If names look wrong, choose the encoding under {reading}.",
  },
  "Fields named after their files or folders: {0}": "Nach ihrer Datei oder ihrem Ordner benannte Schläge: {0}",
  "Customers are named after their files, sheets or folders: {0}; if not so, give --column customer=.": {
    de: "Die Kunden sind nach ihren Dateien, Blättern oder Ordnern benannt: {0}. Stimmt das nicht, lassen Sie den Kunden unter {columns} ungelesen.",
    en: "Customers are named after their files, sheets or folders: {0}; if not so, leave the customer unread under {columns}.",
  },
  "no known columns": "keine bekannten Spalten",
  empty: "leer",
  "Choose with --layer NAME, which may be repeated, or give --layer all.": {
    de: "Wählen Sie unten, welche gelesen werden.",
    en: "Choose below which to read.",
  },
  "has several layers: {0}. {1}. {2}": {
    de: "hat mehrere Ebenen oder Blätter: {0}. {1}. {2}",
    en: "has several layers or sheets: {0}. {1}. {2}",
  },
  "has headings, but no fields below them": "hat Überschriften, aber keine Schläge darunter",
  "is empty: it holds no fields": "ist leer und enthält keine Schläge",
  "has no layer {0}; --layer takes one of {1}": {
    de: "hat keine Ebene und kein Blatt {0}; zur Wahl stehen {1}",
    en: "has no layer or sheet {0}; choose among {1}",
  },
  "holds no fields": "enthält keine Schläge",
  "They seem to be of different years or crops": "Sie scheinen zu verschiedenen Jahren oder Kulturen zu gehören",
  "Layers: {0}": { de: "Ebenen und Blätter: {0}", en: "Layers and sheets: {0}" },
  "Layer: {0}": { de: "Ebene oder Blatt: {0}", en: "Layer or sheet: {0}" },
  "; not read: {0}": "; nicht gelesen: {0}",
  "Left out, as hidden or without fields that have a place and a size: {0}. --layer NAME tries one.": {
    de: "Weggelassen, da ausgeblendet oder ohne Schläge mit Lage und Größe: {0}. Unter {layers} können Sie sie trotzdem wählen.",
    en: "Left out, as hidden or without fields that have a place and a size: {0}. You can still choose them under {layers}.",
  },
  "Left out, as without fields that have a place and a size: {0}. --layer NAME tries one.": {
    de: "Weggelassen, da ohne Schläge mit Lage und Größe: {0}. Unter {layers} können Sie sie trotzdem wählen.",
    en: "Left out, as without fields that have a place and a size: {0}. You can still choose them under {layers}.",
  },
  "{0} must be COLUMN=VALUE, such as crop=maize": {
    de: "{0} muss eine Spalte und einen Wert nennen",
    en: "{0} must name a column and a value",
  },
  "--where": { de: "Filter", en: "Filter" },
  "The column {0} has {1}.": "Die Spalte {0} enthält {1}.",
  "After the other conditions, the column {0} has {1}.":
    "Nach den anderen Bedingungen enthält die Spalte {0} noch {1}.",
  "--where {0}": { de: "Filter {0}", en: "filter {0}" },
  "no field matches {0}. {1}": { de: "kein Schlag passt zum {0}. {1}", en: "no field matches the {0}. {1}" },
  "{0} names a value that no field has. {1}": {
    de: "Der {0} unter {filter} nennt einen Wert, den kein Schlag hat. {1}",
    en: "The {0} under {filter} names a value that no field has. {1}",
  },
  "Left out, for lack of the column of --where {0}: {1}.": {
    de: "Weggelassen, da die Spalte des Filters {0} fehlt: {1}.",
    en: "Left out, for lack of the column of the filter {0}: {1}.",
  },
  "has only {0} rows; leave out --skip": {
    de: "alle Zeilen sind {0}; lassen Sie solche Zeilen unten mitlesen",
    en: "has only {0} rows; have them read below",
  },
  "Skipped as {0}: {1}": "Weggelassen, da {0}: {1}",
  "Selected: {0} of {1}, where {2}": "Ausgewählt mit {2}: {0} (insgesamt {1})",
  "pick a crop or a part of the season with --where COLUMN=VALUE": {
    de: "wählen Sie unten eine Kultur oder einen Teil der Saison",
    en: "pick a crop or a part of the season below",
  },
  "has {0} fields, but the limit is {1}; {2}": "hat {0} Schläge, möglich sind höchstens {1}; {2}",
  "Empty cells under {0} are taken from above, in row {1}; write - for none.":
    "Leere Zellen unter {0} werden in Zeile {1} von oben übernommen; schreiben Sie -, wo nichts gelten soll.",
  "Taken as the customer of the fields below: {0}; if not so, give --column customer=.": {
    de: "Als Kunde der Schläge darunter gelesen: {0}. Stimmt das nicht, lassen Sie den Kunden unter {columns} ungelesen.",
    en: "Taken as the customer of the fields below: {0}; if not so, leave the customer unread under {columns}.",
  },
  "row {0} has {1} cells, but the header has {2}": "Zeile {0} hat {1} Zellen, die Kopfzeile aber nur {2}",
  '{0}; put quotes around values that hold the separator, such as "12,5", or give the column a heading':
    '{0}; setzen Sie Werte, die das Trennzeichen enthalten, in Anführungszeichen, etwa "12,5", oder geben Sie der Spalte eine Überschrift',
  "has no header with known columns, such as id, lat, lon and area; row {0} has {1}. Add a header, or name the columns: --column area=HEADING":
    {
      de: "hat keine Kopfzeile mit bekannten Spalten wie Schlag, Breite, Länge und Fläche; in Zeile {0} steht {1}. Wählen Sie unten die Spalten oder ergänzen Sie eine Kopfzeile.",
      en: "has no header with known columns, such as field, latitude, longitude and area; row {0} has {1}. Choose the columns below, or add a header.",
    },
  "Left out as a total or a remark: row {0}.": "Als Summe oder Bemerkung weggelassen: Zeile {0}.",
};
