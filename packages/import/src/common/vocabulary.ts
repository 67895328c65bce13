// The headings by which columns are known: in English, German, Dutch, Danish and French, and as farm software has them.

const LATITUDE =
  "lat latitude breite breitengrad geobreite geogrbreite geografischebreite geographischebreite gpslat gpsbreite " +
  "breedtegraad breddegrad breedte bredde gpslatitude noorderbreedte";
const LONGITUDE =
  "lon lng long longitude laenge laengengrad geolaenge geogrlaenge geografischelaenge geographischelaenge gpslon " +
  "gpslaenge lengtegraad laengdegrad lengte laengde gpslongitude gpslong oosterlengte";
const ENTRANCE = "entrance entry gate access einfahrt zufahrt ingang inrit indkoersel entree acces";
const CUSTOMER =
  "customer kunde client auftraggeber landwirt farmer grower betrieb klant opdrachtgever relatie teler boer landmand " +
  "agriculteur exploitant producer";
const FARM = "farm owner hof bedrijf bedrift ejendom ejer exploitation ferme eleveur";
const NAME = "name naam navn nom";

/** Each of the names with each of the words, before it and after it. */
function combined(names: string, words: string): string {
  return names
    .split(" ")
    .flatMap((name) => words.split(" ").flatMap((word) => [word + name, name + word]))
    .join(" ");
}

/**
 * For each role its headings, the best first, as `squash` writes them. Roles take their columns in this order. Words
 * that may stand beside these are in table/headings/.
 */
export const HEADINGS = {
  id:
    "id fieldid schlagid feldid schlagnr schlagnummer feldnr feldnummer fieldno fieldnr fieldnumber marknummer " +
    "marknr parcelid plotid nr nummer no number lfdnr schlag field feld parzelle parcel plot featureid " +
    "perceelnummer perceelsnummer perceelnr perceelid numeroparcelle numerodeparcelle nparcelle noparcelle numparcelle " +
    "numero fieldcode perceel mark parcelle",
  name:
    "name fieldname schlagname feldname schlagbezeichnung bezeichnung schlagbez lagebez bez flurname schlag field " +
    "feld parzelle parcel plot label title navn nom perceelnaam perceelsnaam naamperceel marknavn nomparcelle " +
    "nomdelaparcelle nomdeparcelle parcelname paddockname fldname flurbezeichnung feldstueck perceel mark parcelle " +
    "paddock champ naam libelle lieudit",
  customer:
    "customer kunde customername kundenname client auftraggeber landwirt farmer grower betrieb farm owner " +
    `${CUSTOMER} ${combined(CUSTOMER, NAME)} nomduclient betriebsname ${FARM} ${combined(FARM, NAME)} bedrijfsnaam ` +
    "nomdelexploitation raisonsociale",
  area:
    "area flaeche flache ha hectares hectare hektar acres schlagflaeche schlaggroesse groesse size fieldarea fieldsize " +
    "nettoflaeche anbauflaeche ernteflaeche areal surface metricsarea m2 qm acre ac acreage morgen tagwerk joch " +
    "oppervlakte oppervlak opp grootte stoerrelse superficie surf contenance",
  yield: "yield ertrag expectedyield estimatedyield ertragserwartung hektarertrag opbrengst udbytte rendement yld rdt",
  tonnes:
    "tonnes tons tonnen tonnage erntemenge menge gesamtertrag ton weight gewicht quantity hoeveelheid maengde quantite",
  dryMatter: "drymatter",
  moisture: "moisture feuchte feuchtigkeit wassergehalt vocht vochtgehalte vand vandindhold humidite",
  silo: "silo zielsilo siloid siloname fahrsilo clamp bunker abladestelle silonr silonummer silono kuil sleufsilo plansilo stak",
  earliest:
    "earliest earliestdate earlieststart notbefore readydate readyfrom fruehestens fruehestensab fruehestertermin " +
    "fruehesterbeginn fruehestesdatum fruehestererntetermin reifab ernteab erntereifab erntereif ab erntetermin " +
    "erntedatum termin harvestdate erntevon terminab terminvon fruehesten vanaf nietvoor opzijnvroegst tidligst " +
    "ikkefoer auplustot apartirdu apartirde pasavant",
  due:
    "due dueby dueon deadline latest latestend latestfinish finishby doneby completeby notafter notlaterthan " +
    "nolaterthan spaetestens spatestens spaetesten spaetestensam spaetestensbis bisspaetestens spaetestesende frist " +
    "erntefrist endtermin fertigbis faellig faelligam faelligbis faelligkeit faelligkeitsdatum bis uiterlijk senest " +
    "auplustard echeance",
  barred:
    "barredvehicles barredvehicle vehiclesbarred barredmachines barredfor bannedvehicles excludedvehicles " +
    "forbiddenvehicles vehiclesnotallowed notallowed barred gesperrtefahrzeuge gesperrtesfahrzeug fahrzeugegesperrt " +
    "gesperrtemaschinen gesperrtfuer fahrzeugsperre ausgeschlossenefahrzeuge verbotenefahrzeuge nichterlaubt nichtmit " +
    "gesperrt verbodenvoertuigen verbodenvoor forbudtekoeretoejer vehiculesinterdits",
  lat: LATITUDE,
  lon: LONGITUDE,
  x: "x easting rechtswert ostwert xcoord xcoordinate xkoordinate utmx pointx east ost xcoordinaat xcooerdinaat xkoordinat",
  y: "y northing hochwert nordwert ycoord ycoordinate ykoordinate utmy pointy north nord ycoordinaat ycooerdinaat ykoordinat",
  position:
    "latlon latlng latlong coordinates koordinaten gps gpskoordinaten position gpscoordinates coordinaten cooerdinaten koordinater " +
    "coordonnees coordonneesgps latitudelongitude breitelaenge lonlat lnglat longlat standort location locatie placering localisation pluscode",
  boundary: "wkt geometry geom geometrie wktgeom boundary thegeom geometriewkt geometrywkt geo wkb wkbgeometry",
  entranceLat: combined(LATITUDE, ENTRANCE),
  entranceLon: combined(LONGITUDE, ENTRANCE),
  demand: "demand bedarf arbeitsbedarf",
  transfer: "needstransfer needtransfer transferneed transferneeds bedarftransfer transfer",
  transport: "needstransport needtransport transportneed transportneeds bedarftransport transport",
  readyAt: "readyat ready",
  dueAt: "dueat",
  maxUtilization: "maxutilization maxutilisation maxauslastung",
} as const;

export type Role = keyof typeof HEADINGS;
export const ROLES = Object.keys(HEADINGS) as readonly Role[];

export const AREA_UNITS = ["ha", "m2", "a", "acre", "morgen"] as const;
export const YIELD_UNITS = ["t/ha", "dt/ha", "kg/ha", "t/acre", "short-ton/acre"] as const;
export const MASS_UNITS = ["t", "dt", "kg", "short-ton"] as const;
export type AreaUnit = (typeof AREA_UNITS)[number];
export type YieldUnit = (typeof YIELD_UNITS)[number];
export type MassUnit = (typeof MASS_UNITS)[number];

const LETTERS: Readonly<Record<string, string>> = { ä: "ae", ö: "oe", ü: "ue", ß: "ss", æ: "ae", ø: "oe", å: "aa" };
const LONGEST_HEADING = 200;

/** Letters and digits alone, so that `Fläche (ha)`, `FLAECHE_HA` and `flächeHa` are one heading. */
export function squash(text: string): string {
  return text
    .slice(0, LONGEST_HEADING)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[äöüßæøå]/g, (letter) => LETTERS[letter])
    .normalize("NFD")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Squashed, with the signs that say something of a unit as words of their own. */
export function wordsOf(text: string): string[] {
  const spaced = text
    .slice(0, LONGEST_HEADING)
    .normalize("NFKC")
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d\d)|(?<=\d)(?=\p{L})/gu, " ");
  return (spaced.match(/\d+[.,:]\d+|[\p{L}\p{N}]+|[%/€$£@]/gu) ?? []).map((word) =>
    /^\p{L}/u.test(word) ? squash(word) : word,
  );
}

/** Text as people compare it: without regard to letter case and spacing. */
export function fold(text: string | number): string {
  return String(text).normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}

export function isYear(word: string): boolean {
  return /^20\d\d$/.test(word);
}

export function setOf(words: string): ReadonlySet<string> {
  return new Set(words.split(" "));
}

/** A sheet, a file or a line that is called so names no customer. */
export const CROPS: ReadonlySet<string> = setOf(
  "maize corn silage grass rye wheat barley alfalfa lucerne mais silomais koernermais silo gras gruenland roggen " +
    "weizen gerste gps luzerne kleegras snijmais majs silomajs graes ensilage herbe",
);
