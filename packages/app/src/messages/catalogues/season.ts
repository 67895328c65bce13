// The app's own: its folder, its searches and its limits.
import type { Catalogue } from "./catalogue.js";

export const SEASON: Catalogue = {
  "{0} searches are running already. Try again when one has ended.":
    "Es laufen schon {0} Suchen. Versuchen Sie es wieder, wenn eine zu Ende ist.",
  "The request is larger than {0} MB. Send fewer or smaller files, or a zip.":
    "Die Anfrage ist größer als {0} MB. Nehmen Sie weniger oder kleinere Dateien oder ein ZIP.",
  "Windrow failed, and your input is not to blame. Please report this with what the terminal shows.":
    "Windrow ist gescheitert, und es liegt nicht an Ihrer Eingabe. Bitte melden Sie das mit dem, was das Terminal zeigt.",
  "{0} cannot be the name of a field file. Rename it.": "Eine Schlagdatei kann nicht {0} heißen. Benennen Sie sie um.",
  "The season was changed elsewhere, so this was not saved. Look at the newer state, and try again.":
    "Die Saison wurde anderswo geändert, darum ist dies nicht gespeichert. Sehen Sie sich den neuen Stand an und versuchen Sie es noch einmal.",
  "Two of the files are called {0}. Rename one.": "Zwei der Dateien heißen {0}. Benennen Sie eine um.",
  "There is no field file {0}.": "Es gibt keine Schlagdatei {0}.",
  "is missing": "fehlt",
  "is a link, which the app does not follow; put a copy in its place":
    "ist eine Verknüpfung, der die App nicht folgt; legen Sie eine Kopie an ihre Stelle",
  "{0} was not saved: {1}. What was saved before is intact.":
    "{0} wurde nicht gespeichert: {1}. Was vorher gespeichert wurde, ist unversehrt.",
  "Version {0} is damaged, and is passed over. The older versions are intact. {1}":
    "Version {0} ist beschädigt und wird übergangen. Die älteren Versionen sind unversehrt. {1}",
  "The settings are damaged. Check how the files are read; the next change to that saves them anew. {0}":
    "Die Einstellungen sind beschädigt. Prüfen Sie, wie die Dateien gelesen werden; die nächste Änderung daran speichert sie neu. {0}",
  "The farm file is damaged, so the one of the present version is shown. The next change saves it anew. {0}":
    "Die Betriebsdatei ist beschädigt, darum wird die der gültigen Version gezeigt. Die nächste Änderung speichert sie neu. {0}",
  "The farm file is damaged. Load another, or fill in the forms. {0}":
    "Die Betriebsdatei ist beschädigt. Laden Sie eine andere, oder füllen Sie die Formulare aus. {0}",
  "There is no plan yet. Make one under Plan.": "Es gibt noch keinen Plan. Erstellen Sie einen unter „Plan“.",
  "The fields or the farm are not complete yet. See the first two steps.":
    "Die Schläge oder der Betrieb sind noch nicht vollständig. Sehen Sie in den ersten beiden Schritten nach.",
  "The season has changed since this plan was made. Plan again.":
    "Die Saison hat sich geändert, seit dieser Plan entstand. Planen Sie neu.",
  "The plan has changed since. Close this, and enter the change again.":
    "Der Plan hat sich inzwischen geändert. Schließen Sie dies und tragen Sie die Änderung noch einmal ein.",
  "No search is running.": "Es läuft keine Suche.",
  "This address is incomplete, or from an earlier start. Open the one that Windrow printed when it started.":
    "Diese Adresse ist unvollständig oder von einem früheren Start. Öffnen Sie die, die Windrow beim Start ausgegeben hat.",
  "This plan has no dates, or lasts for years. Check the first day and the fields' sizes, and plan again.":
    "Dieser Plan hat keine Daten oder dauert Jahre. Prüfen Sie den ersten Tag und die Größen der Schläge und planen Sie neu.",
  "The first day of the harvest is missing.": "Der erste Tag der Ernte fehlt.",
  "must be such as {0}": "muss etwa so lauten: {0}",
};
