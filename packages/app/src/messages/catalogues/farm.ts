// The farm, new customers, and the import's summary.
import type { Catalogue } from "./catalogue.js";

export const FARM: Catalogue = {
  "has no route to its silo; choose another, or give the field's entrance":
    "hat keinen Weg zu seinem Silo; wählen Sie ein anderes oder geben Sie die Einfahrt an",
  "has no driving time to its silo; add the silo to the matrix, or give both places": {
    de: "hat keine Fahrzeit zu seinem Silo; geben Sie für beide die Lage an",
    en: "has no driving time to its silo; give both places",
  },
  "bars {0} To pass over the column, give --column barred=": {
    de: "sperrt {0} Sie können die Spalte auch ungelesen lassen.",
    en: "bars {0} You can also leave the column unread.",
  },
  "The field {0} bars the harvester that its customer wishes for, so another will come.":
    "Der Schlag {0} sperrt den Häcksler, den sein Kunde wünscht; es kommt daher ein anderer.",
  "field {0}": "Schlag {0}",
  "{0}, which is no {1} of the fleet.{2}": "{0}, aber so heißt kein {1} des Betriebs.{2}",
  "bars every {0} that stays all season, but needs one; allow one":
    "kein {0}, mit dem bis zum Ende der Ernte zu rechnen ist, darf auf den Schlag; heben Sie eine Sperre auf",
  "bars every {0}, but needs one; allow one": "kein {0} darf auf den Schlag; heben Sie eine Sperre auf",
  "wishes for {0}": "wünscht {0}",
  'wishes only for a harvester that leaves for good; name a second one, or end its absence with "to"': {
    de: "wünscht nur einen Häcksler, der nicht zurückkommt; nennen Sie einen zweiten oder geben Sie der Abwesenheit ein Ende",
    en: "wishes only for a harvester that leaves for good; name a second one, or give its absence an end",
  },
  "customer {0}": "Kunde {0}",
  '{0} under "{1}" {2}': "{0} unter „{1}“ {2}",
  "is due by {0}, but its earliest date is {1}; correct one of them":
    "soll bis {0} fertig sein, beginnt aber frühestens am {1}; korrigieren Sie einen der Termine",
  "is in the table twice; join the two rows": "steht zweimal in der Tabelle; führen Sie die beiden Zeilen zusammen",
  "The customer {0} ({1}) is not in the farm file's table.{2}": {
    de: "Der Kunde {0} ({1}) steht nicht unter {customers}.{2}",
    en: "The customer {0} ({1}) is not listed under {customers}.{2}",
  },
  "Nor are {0}.": "Dort fehlen auch: {0}.",
  "The customer {0} in the farm file has no field.": {
    de: "Der Kunde {0} steht unter {customers}, hat aber keinen Schlag.",
    en: "The customer {0} is listed under {customers}, but has no field.",
  },
  "The customers {0} in the farm file have no field.": {
    de: "Die Kunden {0} stehen unter {customers}, haben aber keinen Schlag.",
    en: "The customers {0} are listed under {customers}, but have no field.",
  },
  " No field names a customer; --column customer=HEADING says which column does.": {
    de: " Kein Schlag nennt einen Kunden; wählen Sie unter {columns}, wo er steht.",
    en: " No field names a customer; choose the column that does under {columns}.",
  },
  "Customers without a chosen field: {0}": "Kunden ohne ausgewählten Schlag: {0}",
  'unknown key {0}. Did you mean "due"?': {
    de: "die Angabe {0} ist unbekannt. Ist „due“ gemeint?",
    en: 'the entry {0} is not known. Did you mean "due"?',
  },
  "it is empty": "diese ist leer",
  "it is {0}": "diese enthält nur {0}",
  "a farm file has keys such as depot, silos and fleet, but {0}": {
    de: "eine Betriebsdatei beschreibt Hof, Silos und Maschinen, aber {0}",
    en: "a farm file describes the yard, silos and machines, but {0}",
  },
  "holds fields, but a farm file holds only the depot, silos, customers, fleet and rates": {
    de: "enthält Schläge; eine Betriebsdatei enthält nur Hof, Silos, Kunden, Maschinen und Richtwerte",
    en: "holds fields, but a farm file holds only the yard, silos, customers, machines and rates",
  },
  "must be a day such as 2026-09-28, or { from, to }": {
    de: "muss ein Tag wie 28.09.2026 oder ein Zeitraum sein",
    en: "must be a day such as 2026-09-28, or a period",
  },
  "must be a day, { from, to } or a list of such": {
    de: "muss ein Tag, ein Zeitraum oder eine Liste davon sein",
    en: "must be a day, a period or a list of such",
  },
  "must be a harvester's name, or a list of names": "muss der Name eines Häckslers oder eine Liste von Namen sein",
  "must be a number of minutes, or none": {
    de: "muss eine Zahl von Minuten oder unbegrenzt sein",
    en: "must be a number of minutes, or without limit",
  },
  "must be a name": "muss ein Name sein",
  "must be a count or a list of vehicles": "muss eine Anzahl oder eine Liste von Fahrzeugen sein",
  "goes to the silo {0}, but the silos are {1}.": "liefert an das Silo {0}, es gibt aber nur {1}.",
  "goes to the silo {0}, but no silo is given.": "liefert an das Silo {0}, es ist aber kein Silo angelegt.",
  "{0}{1} Add it with --silo NAME=LAT,LON or in the farm file": {
    de: "{0}{1} Legen Sie es unter {silos} an",
    en: "{0}{1} Add it under {silos}",
  },
  "{0}, or pass over the column with --column silo=": {
    de: "{0} oder lassen Sie die Spalte ungelesen.",
    en: "{0}, or leave the column unread.",
  },
  "The silo {0} gets no limit on its pauses, as it would have to wait for the earliest date of field {1}. With a maxPause in the farm file, it is opened later instead.":
    {
      de: "Die Pausen am Silo {0} bleiben unbegrenzt, da es auf den frühesten Termin von Schlag {1} warten müsste. Tragen Sie unter {silos} eine längste Pause ein, wird es stattdessen später geöffnet.",
      en: "The silo {0} gets no limit on its pauses, as it would have to wait for the earliest date of field {1}. With a longest pause under {silos}, it is opened later instead.",
    },
  " The fields lie around {0}.": " Die Schläge liegen um {0}.",
  "The silo {0}": "Das Silo {0}",
  "The depot": { de: "Der Hof", en: "The yard" },
  "{0} needs {1}, as the fields have.{2}": "{0} braucht {1}, wie die Schläge sie haben.{2}",
  " and ": " und ",
  "the depot": { de: "Der Hof", en: "The yard" },
  "the silo {0}": { de: "Das Silo {0}", en: "The silo {0}" },
  "Are latitude and longitude swapped? Give {0} {1}, or swap them in the field file.": {
    de: "Sind Breite und Länge vertauscht? Tragen Sie {1} ein oder tauschen Sie die beiden Spalten der Schläge.",
    en: "Are latitude and longitude swapped? Enter {1}, or swap the fields' two columns.",
  },
  "Check that {0} is LAT,LON and not swapped, and the fields' coordinate system (--crs).": {
    de: "Prüfen Sie die Lage (erst Breite, dann Länge) und das Koordinatensystem der Schläge.",
    en: "Check the place (latitude first, then longitude) and the fields' coordinate system.",
  },
  "{0}, at {1}, is {2} km from the nearest field.{3} {4} {5}":
    "{0}, bei {1}, liegt {2} km vom nächsten Schlag entfernt.{3} {4} {5}",
  "the field {0}, {1}": { de: "Der Schlag {0}, {1}", en: "The field {0}, {1}" },
  "vehicle {0}": "Fahrzeug {0}",
  "has a {0}, but the size of a {1} is its {2}": "ein {1} hat keine Angabe „{0}“; die Größe steht unter „{2}“",
  "The fleet is missing. Give --fleet 2,4,8 (harvesters, transfer, transport) or --farm FILE.": {
    de: "Die Maschinen fehlen. Tragen Sie sie unter {machines} ein.",
    en: "The machines are missing. Enter them under {machines}.",
  },
  "The fleet has no harvester. Give one at least, as in --fleet 1,0,4.": {
    de: "Es gibt keinen Häcksler. Tragen Sie unter {machines} mindestens einen ein.",
    en: "There is no harvester. Enter one at least under {machines}.",
  },
  "The fleet has no transport vehicle to haul the crop. For direct loading give such as --fleet 2,0,7.": {
    de: "Es gibt kein Transportfahrzeug für die Abfuhr. Tragen Sie unter {machines} mindestens eines ein.",
    en: "There is no transport vehicle to haul the crop. Enter one at least under {machines}.",
  },
  "The depot is missing. Give --depot {0} or --farm FILE.{1}": {
    de: "Die Lage des Hofs fehlt. Tragen Sie sie unter {yard} ein.{1}",
    en: "The yard's place is missing. Enter it under {yard}.{1}",
  },
  "The farm": { de: "Betrieb", en: "Farm" },
  "{0} has a due date, but the season has no start; give calendar.startDate or --start DATE": {
    de: "{0} hat einen spätesten Termin, aber die Ernte hat keinen ersten Tag; tragen Sie ihn unter {hours} ein",
    en: "{0} has a due date, but the harvest has no first day; enter it under {hours}",
  },
  "The instance from {0}": { de: "Die Ernte aus {0}", en: "The harvest from {0}" },
  "Defaults assumed: {0}; a farm file sets yours": {
    de: "Angenommen: {0}; eigene Werte tragen Sie unter {rates} ein",
    en: "Assumed: {0}; enter yours under {rates}",
  },
  "Travel: {0}": "Fahrten: {0}",
  "The options": { de: "Die Einstellungen", en: "The settings" },
  "Known already, and left as they are: {0}": "Schon bekannt und unverändert: {0}",
  "{0} becomes {1}": "{0} heißt jetzt {1}",
  "Other fields have these ids already, so {0}.": "Andere Schläge haben diese Kennungen schon: {0}.",
  "give its own with --silo NAME=LAT,LON,INTAKE, or name its customer with --customer": {
    de: "geben Sie sein Silo an oder nennen Sie seinen Kunden",
    en: "enter its own silo, or name its customer",
  },
  "the field {0} has no silo, and each of the harvest's is another customer's; {1}":
    "der Schlag {0} hat kein Silo, und jedes vorhandene gehört einem anderen Kunden; {1}",
  "has no field that the harvest lacks; give the file with the new ones": {
    de: "enthält keinen neuen Schlag; wählen Sie die Datei mit den neuen",
    en: "has no field that the harvest lacks; choose the file with the new ones",
  },
  "has dates, but the harvest has no calendar; pass over them with --column earliest= --column due=": {
    de: "enthält Termine, aber die Ernte hat keinen ersten Tag; lassen Sie diese Spalten ungelesen",
    en: "has dates, but the harvest has no first day; leave those columns unread",
  },
  "To the silo {0}": "Zum Silo {0}",
  "There is a silo {0} already; give the new one its own name.":
    "Es gibt schon ein Silo {0}; geben Sie dem neuen einen eigenen Namen.",
  "The instance": { de: "Die Ernte", en: "The harvest" },
  "straight lines times {0}, at {1} km/h": "Luftlinie mal {0}, mit {1} km/h",
  "Read {0} from {1}": "Aus {1} gelesen: {0}",
  "{0} (a harvester needs {1})": "{0} (ein Häcksler braucht {1})",
  " to ": " bis ",
  "Fleet: {0}{1}": { de: "Maschinen: {0}{1}", en: "Machines: {0}{1}" },
  "; direct loading": "; direkte Beladung",
  "Silos: none given, so the crop goes to the depot": {
    de: "Silos: keine angegeben, daher geht die Ernte zum Hof",
    en: "Silos: none given, so the crop goes to the yard",
  },
  ", at most {0} t/h": ", höchstens {0} t/h",
  "Silos: {0}": "Silos: {0}",
  "{0} for {1}": "{0} für {1}",
  "{0} from {1} for good": "{0} ab {1} für den Rest der Ernte",
  "{0} from {1} to {2}": "{0} von {1} bis {2}",
  "not ready at the start": "zu Beginn noch nicht erntereif",
  "with a due date": "mit spätestem Termin",
  "not open to every vehicle": "nicht für jedes Fahrzeug frei",
  "Capacity, against a standard vehicle": "Leistungsfaktor gegenüber einem Standardfahrzeug",
  Away: "Abwesend",
  Fields: "Schläge",
};
