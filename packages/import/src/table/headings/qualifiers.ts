// The words that may stand in a heading beside its name and its unit. Any other word makes the import ask.
import { CROPS, isYear, setOf } from "../../common/vocabulary.js";

/** These change nothing of what a figure means. */
const NEUTRAL = setOf(
  "expected estimated estimate est exp approx approximate ca etwa ungefaehr about avg average mean forecast target " +
    "planned plan soll erwartet erwartete erwarteter erw geschaetzt geschaetzte geschaetzter gesch schaetzung prognose " +
    "voraussichtlich voraussichtlicher voraussichtliche vorauss geplant geplante geplanter verwachte verwacht " +
    "geschatte geschat forventet anslaaet estime estimee prevu prevue previsionnel attendu optional required opt " +
    "oe ziel goal basis anzahl aantal antal fsa irrigated imk gr bndry lt laut antrag erwartung " +
    "field fields feld schlag perceel perceels mark parcelle crop harvest harvested ernte oogst hoest recolte " +
    "net netto nette gross brutto bruto brute tillable workable planted mapped gis calc calculated measured gemessen " +
    "gemeten beteelde working cropped boundary nutz lf ln sau exploitee graphique of the de du des la le l d van der",
);
/** A column with one of these is about something else, and nobody is asked about it. */
const UNRELATED = setOf(
  "€ $ £ eur euro euros usd dkk kr price cost costs rate preis kosten prijs pris prix cout id code nr no number type " +
    "zone class klasse unit units einheit eenheid enhed unite uom index seed saat saatgut aussaat zaai saa semis sowing " +
    "seeding planting drilling manure slurry guelle mest gylle lisier lime kalk fertilizer fertiliser duenger n " +
    "update payable amount created modified updated changed edited erstellt geaendert invoice rechnung zahlung payment order bestell auftrags " +
    "valid gueltig pacht lease silo zahl messzahl capacity kapazitaet",
);

export const TOTAL: ReadonlySet<string> = setOf("total gesamt insgesamt totaal totale samlet alt");

/** Beside a coordinate. A projected system must be named to the import anyway. */
export const OF_COORDINATES: ReadonlySet<string> = setOf(
  "deg degrees degree grad graden grader degres dd dms decimal dezimal dezimalgrad wgs wgs84 84 etrs etrs89 89 nad83 " +
    "gps epsg 4326 google maps link url in centroid center centre mitte /",
);
export const OF_PROJECTIONS: ReadonlySet<string> = setOf(
  "m meter meters metres ft feet utm gk gauss krueger rd lambert l bng osgb lv zone coord coordinate koordinate n u",
);

export const DATES: ReadonlySet<string> = setOf("date datum dato dag day tag");
/** "Termin" alone is an appointment; the others need a word for "date". */
export const HARVESTS: ReadonlySet<string> = setOf(
  "termin harvest harvesting chop chopping cut cutting silage ernte haecksel haeckseln oogst haksel hakselen hoest " +
    "snitning recolte ensilage chantier",
);
export const WISHES: ReadonlySet<string> = setOf(
  "wunsch gewuenscht gewuenschter gewuenschtes target preferred desired requested planned plan geplant geplanter " +
    "gewenste gewenst geplande voorkeur voorkeurs oensket planlagt souhaitee souhaite prevue",
);
export const EARLIEST: ReadonlySet<string> = setOf(
  "earliest fruehestens fruehester fruehestes frueheste fruehest frueh ready reif reife vroegste vroegst tidligst tidligste",
);
/** Beside a plain "date", these are mostly a record's period of validity. */
export const FROM: ReadonlySet<string> = setOf("ab von from start beginn after vanaf fra debut");
export const LATEST: ReadonlySet<string> = setOf(
  "latest spaetestens spatestens spaetester spaetestes spaet bis ende end by until before vor due deadline frist " +
    "spaeteste letzter letztes laatste sidste max voor faellig fertig finish uiterlijk uiterste tot eind senest seneste slut inden limite avant fin",
);
/** As in "must be done by". */
export const OF_DEADLINES: ReadonlySet<string> = setOf(
  "must be done needed muss sein am zum klaar op einschl inkl incl",
);

export function isNeutral(word: string): boolean {
  return NEUTRAL.has(word) || (CROPS.has(word) && !UNRELATED.has(word)) || isYear(word);
}

export function isUnrelated(word: string): boolean {
  return UNRELATED.has(word);
}

export const OF_DRY_MATTER = setOf("% gehalt content anteil percent prozent pct procent gehalte indhold taux teneur");
