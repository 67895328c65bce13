// The comparison of fleets.
import type { Catalogue } from "./catalogue.js";

export const FLEETS: Catalogue = {
  "must have the smaller count first": "muss mit der kleineren Anzahl beginnen",
  "must be a capacity above 0, or a vehicle": "muss ein Leistungsfaktor über 0 oder ein Fahrzeug sein",
  "every {0} leaves for good": "kein {0} bleibt bis zum Ende der Ernte",
  "no {0} is allowed at field {1}": "kein {0} darf auf Schlag {1}",
  "no {0} that stays is allowed at field {1}": "kein {0}, mit dem bis zum Ende zu rechnen ist, darf auf Schlag {1}",
  "a {0} is needed": "ein {0} wird gebraucht",
  "{0} need {1}": "{0} brauchen {1}",
  "no split into {0} teams was found that can serve every field":
    "es wurde keine Aufteilung in {0} feste Kolonnen gefunden, die jeden Schlag ernten kann",
  "The ranges reach {0} vehicles, but the limit is {1}; narrow them.":
    "Der Vergleich reicht bis {0} Fahrzeuge, möglich sind höchstens {1}; grenzen Sie ihn ein.",
  "The ranges make {0} fleets, but the limit is {1}; narrow them.":
    "Das wären {0} Flotten im Vergleich, möglich sind höchstens {1}; grenzen Sie ihn ein.",
  "is {0}, which names more than one {1} of the fleet": {
    de: "mehr als ein {1} heißt {0}",
    en: "more than one {1} is called {0}",
  },
  "is {0}, which names no {1} of the fleet": { de: "kein {1} heißt {0}", en: "no {1} is called {0}" },
  ", or an id such as {0}": " oder eine Kennung wie {0}",
  "{0}; give a capacity such as 1.2{1}": "{0}; nennen Sie einen Leistungsfaktor wie 1,2{1}",
};
