// Coordinates, their systems, and boundaries.
import type { Catalogue } from "./catalogue.js";

export const PLACES: Catalogue = {
  "If the distance is right, allow it with --max-distance KM.": {
    de: "Stimmt die Entfernung, erhöhen Sie den Wert {distance}.",
    en: "If the distance is right, raise {distance}.",
  },
  "{0},{1}": { de: "{0} / {1}", en: "{0}, {1}" },
  "Are its latitude and longitude swapped?": "Sind Breite und Länge vertauscht?",
  "Check its coordinates.": "Prüfen Sie die Koordinaten.",
  "at {0}, is {1} km from the depot. {2} {3}": {
    de: "bei {0}, liegt {1} km vom Hof entfernt. {2} {3}",
    en: "at {0}, is {1} km from the yard. {2} {3}",
  },
  "has {0} ha": "hat {0} ha",
  "yields {0} t/ha": "bringt {0} t/ha",
  "its geometry {0}; mend it, or leave the field out with --where": {
    de: "die Geometrie {0}; korrigieren Sie sie oder lassen Sie den Schlag mit {filter} weg",
    en: "its geometry {0}; mend it, or leave the field out with {filter}",
  },
  "--crs": { de: "Koordinatensystem", en: "Coordinate system" },
  "names no coordinate system": "nennt kein Koordinatensystem",
  "should be in degrees ({0})": "sollte in Grad vorliegen ({0})",
  "Give the right one with --crs, such as --crs EPSG:25832 (UTM 32N) or --crs EPSG:2154 (France).": {
    de: "Wählen Sie unten das Koordinatensystem.",
    en: "Choose the coordinate system below.",
  },
  "{0}, and its coordinates, such as {1}, {2}, are not degrees. {3}":
    "{0}, und die Koordinaten, etwa {1} / {2}, sind keine Gradangaben. {3}",
  "has coordinates that look like degrees, not like {0}; if they are, give --crs EPSG:4326": {
    de: "hat Koordinaten, die nach Grad aussehen, nicht nach {0}; wenn das stimmt, wählen Sie unten EPSG:4326 (WGS 84)",
    en: "has coordinates that look like degrees, not like {0}; if they are, choose EPSG:4326 (WGS 84) below",
  },
  "Coordinates: a plane, in which distance is travel time; for metres give --crs": {
    de: "Koordinaten: eine Ebene, in der die Entfernung die Fahrzeit ist; sind es Meter, wählen Sie unter {reading} das Koordinatensystem",
    en: "Coordinates: a plane, in which distance is travel time; for metres choose the coordinate system under {reading}",
  },
  "Coordinates: converted from {0}": "Koordinaten: umgerechnet aus {0}",
  "x and y are read as longitude and latitude; if they are not, give --crs.": {
    de: "x und y werden als Länge und Breite gelesen. Stimmt das nicht, wählen Sie unter {reading} das Koordinatensystem.",
    en: "x and y are read as longitude and latitude; if they are not, choose the coordinate system under {reading}.",
  },
  "Coordinates: longitude and latitude (WGS 84)": "Koordinaten: Länge und Breite (WGS 84)",
  "has coordinates outside of {0}; give the right system with --crs (eastings of eight digits that begin with 32 or 33 are EPSG:4647 or EPSG:5650)":
    {
      de: "hat Koordinaten außerhalb von {0}; wählen Sie unten das richtige System (achtstellige Rechtswerte, die mit 32 oder 33 beginnen, gehören zu EPSG:4647 oder EPSG:5650)",
      en: "has coordinates outside of {0}; choose the right system below (eastings of eight digits that begin with 32 or 33 are EPSG:4647 or EPSG:5650)",
    },
  "Repaired, as the boundary crosses itself or its parts overlap: {0}. Check the area.":
    "Repariert, da sich die Grenze selbst kreuzt oder ihre Teile sich überlappen: {0}. Prüfen Sie die Fläche.",
  "{0} and {1} cover the same land, such as the field {2}":
    "{0} und {1} decken dieselbe Fläche ab, etwa den Schlag {2}",
  "{0} ({1}%)": "{0} ({1} %)",
  "Leave one of each out with --where or --layer, or it is harvested twice.": {
    de: "Lassen Sie je einen unter {filter} oder {layers} weg, sonst wird doppelt geerntet.",
    en: "Leave one of each out under {filter} or {layers}, or it is harvested twice.",
  },
  "These fields overlap, and cover the same land: {0}. {1}": "Diese Schläge überlappen sich: {0}. {1}",
  "So many boundaries lie across each other that not all were compared.":
    "Es liegen so viele Grenzen übereinander, dass nicht alle verglichen wurden.",
  "fill in {0}": "füllen Sie {0} aus",
  "name its column with --column {0}=HEADING": {
    de: "wählen Sie unten die Spalte dafür",
    en: "choose its column below",
  },
  "has {0}, but no {1}; {2}": "„{0}“ ist angegeben, aber „{1}“ fehlt; {2}",
  "The O of a longitude is read as {0}; if not so, write E or W.":
    "Das O einer Länge wird als {0} gelesen. Stimmt das nicht, schreiben Sie E oder W.",
  west: "West",
  east: "Ost",
  "are latitude and longitude swapped?": "sind Breite und Länge vertauscht?",
  "is a decimal mark missing? For metres, give --crs, --column x=HEADING and --column y=HEADING": {
    de: "fehlt ein Komma? Sind es Meter, wählen Sie unten die Spalten für Rechtswert und Hochwert und das Koordinatensystem",
    en: "is a decimal mark missing? For metres, choose the columns of x and y and the coordinate system below",
  },
  "have each other's letters": "tragen den Buchstaben der jeweils anderen",
  "are no place on earth": "sind kein Ort auf der Erde",
  "latitude {0} and longitude {1} {2}; {3}": "Breite {0} und Länge {1} {2}; {3}",
  "The link has no pin, so the middle of its map is taken for {0}. Check the place.":
    "Der Link hat keine Markierung, daher gilt für {0} die Mitte seiner Karte. Prüfen Sie die Lage.",
  "runs to and fro like a track, and is no boundary": "läuft hin und her wie eine Fahrspur und ist keine Grenze",
  "give its code with --crs, such as --crs EPSG:25832, or export the fields in WGS 84": {
    de: "wählen Sie unten das richtige oder exportieren Sie die Schläge in WGS 84",
    en: "choose the right one below, or export the fields in WGS 84",
  },
  "the coordinate system {0} is not known; {1}": "{0} ist kein bekanntes Koordinatensystem; {1}",
  "is no POLYGON, MULTIPOLYGON or POINT in well-known text, or is cut off":
    "ist kein POLYGON, MULTIPOLYGON oder POINT in WKT oder ist abgeschnitten",
  "Check a field on the report's map, or export the fields in WGS 84.": {
    de: "Prüfen Sie einen Schlag auf der Karte oder exportieren Sie die Schläge in WGS 84.",
    en: "Check a field on the map, or export the fields in WGS 84.",
  },
  "The fields lie outside of the area where {0} is used. Is it the right system and zone?":
    "Die Schläge liegen außerhalb des Gebiets, in dem {0} verwendet wird. Stimmen System und Zone?",
  "The datum of {0} has no known shift to WGS 84 here, so places may be off by up to several hundred metres. {1}":
    "Für {0} ist hier keine Umrechnung nach WGS 84 bekannt; die Lage kann um mehrere hundert Meter abweichen. {1}",
  "The datum of {0} is shifted to WGS 84 only roughly, so places may be {1} m off or more. {2}":
    "{0} lässt sich nur grob nach WGS 84 umrechnen; die Lage kann um {1} m oder mehr abweichen. {2}",
  "has coordinates that do not fit its type": "hat Koordinaten, die nicht zu ihrem Typ passen",
  "has a coordinate that is no number": "hat eine Koordinate, die keine Zahl ist",
  "has more than {0} parts and holes, which is the limit": "hat mehr als die erlaubten {0} Teile und Löcher",
  "is of no type that GeoJSON has": "hat einen Typ, den GeoJSON nicht kennt",
  "is damaged, or of a kind that is no boundary": "ist beschädigt oder keine Schlaggrenze",
  "open it, right-click the place, and copy the coordinates":
    "öffnen Sie ihn, klicken Sie mit der rechten Maustaste auf den Ort und kopieren Sie die Koordinaten",
  "is no full plus code; give the one with eight signs before the +, such as 9F3M3P26+22":
    "ist kein vollständiger Plus Code; nehmen Sie den mit acht Zeichen vor dem +, etwa 9F3M3P26+22",
  "is a short link, which holds no coordinates; {0}": "ist ein Kurzlink ohne Koordinaten; {0}",
  "is a link that holds no coordinates; {0}": "ist ein Link ohne Koordinaten; {0}",
  "is no place; write latitude and longitude, such as 56.34, 9.20, or paste a map's link":
    "ist keine Lage; schreiben Sie Breite und Länge, etwa 56,34; 9,20, oder fügen Sie einen Kartenlink ein",
  "is a link that has no pin; {0}": "ist ein Link ohne Markierung; {0}",
  "{0} is no place on earth; are latitude and longitude swapped?":
    "{0} ist kein Ort auf der Erde; sind Breite und Länge vertauscht?",
  "{0} is no place on earth; write degrees, such as 56.34, 9.20":
    "{0} ist kein Ort auf der Erde; schreiben Sie Grad, etwa 56,34; 9,20",
};
