// The formats of field files, read and unread.
import type { Catalogue } from "./catalogue.js";

export const FORMATS: Catalogue = {
  "must be a name or a list of names": "muss ein Name oder eine Liste von Namen sein",
  "In {0}: {1}": "In {0}: {1}",
  "holds {0} twice; pack the right one alone": "enthält {0} zweimal; packen Sie nur die richtige Datei ein",
  'has a quotation mark (") that is never closed; close or remove it':
    'hat ein Anführungszeichen ("), das nie geschlossen wird; schließen oder entfernen Sie es',
  "row {0}": "Zeile {0}",
  "is cut off or damaged; export the shapefile again":
    "ist abgeschnitten oder beschädigt; exportieren Sie das Shapefile neu",
  "is XML, but neither KML nor ISOXML task data; export the fields as {0}":
    "ist XML, aber weder KML noch ISOXML; exportieren Sie die Schläge als {0}",
  "is one part of a shapefile; give the .shp, with its other parts beside it": {
    de: "ist nur ein Teil eines Shapefiles; wählen Sie die .shp zusammen mit ihren anderen Teilen, am besten als ZIP",
    en: "is one part of a shapefile; choose the .shp together with its other parts, best as a zip",
  },
  "is in no format that Windrow reads; give {0}": "hat kein Format, das Windrow liest; möglich sind {0}",
  "is no list of fields; a farm file goes after --farm": {
    de: "ist keine Schlagliste; eine Betriebsdatei gehört zum Schritt {farm}",
    en: "is no list of fields; a farm file belongs to the step {farm}",
  },
  ", like {0},": " (ebenso {0})",
  ", only {0}": ", nur {0}",
  "holds no file that is read. {0}": "enthält keine lesbare Datei. {0}",
  "holds no field file{0}; give {1}": "enthält keine Datei mit Schlägen{0}; möglich sind {1}",
  "Left out of {0}: {1}": "Aus {0} weggelassen: {1}",
  "Files not read: {0}": "Nicht gelesene Dateien: {0}",
  "is {0}, and no field file; give it alone, or where such a file is asked for": {
    de: "ist {0} und keine Schlagliste; wählen Sie die Datei mit den Schlägen",
    en: "is {0}, and no list of fields; choose the file with the fields",
  },
  "an instance": { de: "eine fertige Ernte von Windrow", en: "a whole harvest of Windrow's" },
  "a plan": "ein Plan",
  'is JSON, but neither GeoJSON with "features" nor a list of fields':
    "ist JSON, aber weder GeoJSON noch eine Schlagliste",
  '"features" must be a list': "„features“ muss eine Liste sein",
  "The GeoPackage is still open in another program, and its last changes are not read; close it there.":
    "Das GeoPackage ist noch in einem anderen Programm offen, seine letzten Änderungen fehlen daher. Schließen Sie es dort.",
  "save the fields' layer as a GeoPackage, such as in QGIS":
    "speichern Sie die Ebene der Schläge als GeoPackage, etwa in QGIS",
  "is an SQLite database, but no GeoPackage with boundaries; {0}":
    "ist eine SQLite-Datenbank, aber kein GeoPackage mit Schlaggrenzen; {0}",
  "has its fields in a view, which is not read; export that layer anew":
    "hat die Schläge in einer Datenbanksicht, die nicht gelesen wird; exportieren Sie diese Ebene neu",
  "refers to {0}, which is not beside it; give the whole TASKDATA folder": {
    de: "verweist auf {0}, aber diese Datei fehlt; wählen Sie den ganzen Ordner TASKDATA als ZIP",
    en: "refers to {0}, which is not beside it; choose the whole TASKDATA folder as a zip",
  },
  "The task data refers to {0}, which is not beside it; what it holds is left out.":
    "Die Auftragsdaten verweisen auf {0}, aber diese Datei fehlt; ihr Inhalt bleibt weg.",
  "The file links to other files. Links are never followed; save their places into it.":
    "Die Datei verweist auf andere Dateien. Verweise werden nie geöffnet; speichern Sie deren Orte in der Datei selbst.",
  "The shapefile has no .dbf beside it, so it has no columns.":
    "Zum Shapefile fehlt die .dbf, daher hat es keine Spalten.",
  "has {0}, but its .dbf has {1}": "hat {0}, aber die .dbf hat {1}",
  "{0}; export the shapefile again": "{0}; exportieren Sie das Shapefile neu",
  "CSV, xlsx, GeoJSON, GeoPackage, a shapefile, KML or ISOXML":
    "CSV, xlsx, GeoJSON, GeoPackage, Shapefile, KML oder ISOXML",
  "save it as .xlsx or .csv": "speichern Sie die Tabelle als .xlsx oder .csv",
  "open it in QGIS, and export the fields as a GeoPackage":
    "öffnen Sie die Datei in QGIS und exportieren Sie die Schläge als GeoPackage",
  "unpack it, or pack it as a zip": "entpacken Sie die Datei oder packen Sie sie als ZIP",
  "export the fields as {0}": "exportieren Sie die Schläge als {0}",
  "a Word document": "ein Word-Dokument",
  "copy its table into a spreadsheet": "kopieren Sie die Tabelle in eine Tabellenkalkulation",
  "an old Excel workbook, or one with a password": "eine alte oder kennwortgeschützte Excel-Arbeitsmappe",
  "save it as .xlsx without one": "speichern Sie sie ohne Kennwort als .xlsx",
  "an OpenDocument spreadsheet": "eine OpenDocument-Tabelle",
  "a binary Excel workbook": "eine binäre Excel-Arbeitsmappe",
  "an Excel 2003 XML workbook": "eine XML-Arbeitsmappe von Excel 2003",
  "a Numbers spreadsheet": "eine Numbers-Tabelle",
  "an Access database": "eine Access-Datenbank",
  "an Esri file geodatabase": "eine Esri-Geodatenbank",
  "a MapInfo file": "eine MapInfo-Datei",
  "a CAD drawing": "eine CAD-Zeichnung",
  "a sequence of GeoJSON texts": "eine Folge von GeoJSON-Texten",
  "a SpatiaLite database": "eine SpatiaLite-Datenbank",
  "a GIS project, which only refers to its layers": "ein GIS-Projekt ohne eigene Daten",
  "export the fields' layer as a GeoPackage": "exportieren Sie die Ebene der Schläge als GeoPackage",
  "a terminal maker's own format": "im eigenen Format eines Terminalherstellers",
  "export the boundaries as ISOXML or as shapefiles":
    "exportieren Sie die Schlaggrenzen als ISOXML oder als Shapefiles",
  "a PDF": "ein PDF",
  "a picture": "ein Bild",
  "a web page": "eine Webseite",
  "open it in a spreadsheet, and {0}": "öffnen Sie sie in einer Tabellenkalkulation und {0}",
  "packed with gzip": "mit gzip gepackt",
  "packed with tar": "mit tar gepackt",
  "packed with 7-Zip": "mit 7-Zip gepackt",
  "packed with RAR": "mit RAR gepackt",
  "is {0}, which is not read; {1}": "ist {0} und wird nicht gelesen; {1}",
  "has a cell with a damaged address; save the workbook again":
    "hat eine Zelle mit beschädigter Adresse; speichern Sie die Arbeitsmappe neu",
  "declares XML entities, which are never expanded; remove its DOCTYPE":
    "deklariert XML-Entitäten, die nie aufgelöst werden; entfernen Sie den DOCTYPE",
  "is not valid XML ({0}); export it again": "ist kein gültiges XML; exportieren Sie die Datei neu",
};
