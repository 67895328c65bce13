// Files that cannot be read or written, JSON and YAML.
import type { Catalogue } from "./catalogue.js";

export const FILES: Catalogue = {
  "is damaged or is no {0} ({1}); save or export it again":
    "ist beschädigt oder nicht als {0} lesbar; speichern oder exportieren Sie die Datei neu",
  ",": ".",
  "has more than {0} {1}, which is the limit; export only what you need":
    "hat mehr als {0} {1} und liegt damit über der Grenze; exportieren Sie nur, was Sie brauchen",
  'put text in straight double quotes ("), and write numbers as 1.5':
    'Text gehört in gerade Anführungszeichen ("), Zahlen haben einen Punkt wie 1.5',
  "write numbers as 1.5": "Zahlen haben hier einen Punkt wie 1.5",
  "a key in double quotes must come here; look for a comma too many, or a decimal comma":
    "hier muss ein Name in Anführungszeichen stehen; suchen Sie ein Komma zu viel oder ein Dezimalkomma",
  "a value must come here; look for a comma too many": "hier muss ein Wert stehen; suchen Sie ein Komma zu viel",
  "a colon must come before it": "davor fehlt ein Doppelpunkt",
  "a comma or a closing bracket must come before it": "davor fehlt ein Komma oder eine schließende Klammer",
  "a closing } must come here": "hier fehlt eine schließende }",
  "a closing ] must come here": "hier fehlt eine schließende ]",
  "the file must hold one value; for a set with an instance on each line, use windrow batch": {
    de: "die Datei darf nur einen Wert enthalten",
    en: "the file must hold one value",
  },
  'JSON has no comments; remove it, or put notes under "meta"': {
    de: "JSON kennt keine Kommentare; entfernen Sie ihn",
    en: "JSON has no comments; remove it",
  },
  "the closing quote is missing": "das schließende Anführungszeichen fehlt",
  "\\u needs four hexadecimal digits": "\\u braucht vier Hexadezimalziffern",
  "write a backslash as \\\\": "schreiben Sie einen Rückstrich als \\\\",
  "write a tab as \\t and a line break as \\n": "schreiben Sie einen Tabulator als \\t und einen Zeilenumbruch als \\n",
  "this is not valid JSON": "das ist kein gültiges JSON",
  "the JSON ends too early; a closing bracket is missing, or the file was cut off":
    "das JSON endet zu früh; eine schließende Klammer fehlt, oder die Datei ist abgeschnitten",
  "not valid JSON at {0}: {1}": "kein gültiges JSON bei {0}: {1}",
  "line {0}, column {1}": "Zeile {0}, Spalte {1}",
  "is nested more than {0} levels deep, which is the limit; flatten it":
    "ist tiefer verschachtelt als die erlaubten {0} Stufen",
  "has more than {0} million lists and objects, which is the limit; keep only what you need":
    "hat mehr als die erlaubten {0} Millionen Listen und Objekte; behalten Sie nur, was Sie brauchen",
  "the key {0} is given twice in one object; keep one":
    "die Angabe {0} steht zweimal in einem Objekt; behalten Sie eine",
  "is empty, but must hold JSON": "ist leer, muss aber JSON enthalten",
  "is larger than the limit of {0} a file; split it into parts":
    "ist größer als die erlaubten {0} je Datei; teilen Sie die Datei auf",
  "cannot be read: {0}": "lässt sich nicht lesen: {0}",
  "there is no such file or folder; check the path": "die Datei oder den Ordner gibt es nicht; prüfen Sie den Pfad",
  "a part of its path is a file, not a folder; check the path":
    "ein Teil des Pfads ist eine Datei und kein Ordner; prüfen Sie den Pfad",
  "it is a folder; name a file": "das ist ein Ordner; wählen Sie eine Datei",
  "permission is denied; check the rights of the file and its folder":
    "der Zugriff wird verweigert; prüfen Sie die Rechte der Datei und ihres Ordners",
  "it is not permitted; check the rights, and close any program that has the file open":
    "der Zugriff ist nicht erlaubt; prüfen Sie die Rechte und schließen Sie Programme, in denen die Datei offen ist",
  "another program has it open; close that": "die Datei ist in einem anderen Programm offen; schließen Sie es",
  "the disk is read-only; choose another place": "der Datenträger ist schreibgeschützt; wählen Sie einen anderen Ort",
  "the disk is full; free some space or choose another place":
    "der Datenträger ist voll; schaffen Sie Platz oder wählen Sie einen anderen Ort",
  "your disk quota is used up; free some space or choose another place":
    "Ihr Speicherkontingent ist aufgebraucht; schaffen Sie Platz oder wählen Sie einen anderen Ort",
  "it would be larger than the system allows; choose another place":
    "die Datei würde größer, als das System erlaubt; wählen Sie einen anderen Ort",
  "its links lead in a circle; check the path": "die Verknüpfungen führen im Kreis; prüfen Sie den Pfad",
  "its name is too long; shorten it": "der Name ist zu lang; kürzen Sie ihn",
  "is not valid YAML: {0}": "ist kein gültiges YAML; prüfen Sie Einrückung, Doppelpunkte und Klammern",
  "line {0}": "Zeile {0}",
  "has brackets where a key must stand; write such as { lat: 53, lon: 9 }":
    "hat Klammern, wo ein Name stehen muss; schreiben Sie etwa { lat: 53, lon: 9 }",
  "has aliases or nesting that cannot be followed; write the values out":
    "hat Verweise oder Verschachtelungen, die sich nicht auflösen lassen; schreiben Sie die Werte aus",
  "{0} is not known; give such as windows-1250": {
    de: "{0} ist unbekannt; wählen Sie etwa windows-1250",
    en: "{0} is not known; choose such as windows-1250",
  },
  "--encoding": { de: "Zeichenkodierung", en: "Encoding" },
  "No file is given; the list of files is empty.": { de: "Es ist keine Datei gewählt.", en: "No file is chosen." },
};
