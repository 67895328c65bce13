// The events of a day, and the plan after them.
import type { Catalogue } from "./catalogue.js";

export const REPLANNING: Catalogue = {
  "vehicle {0} is lost; name the one that takes its place": {
    de: "Das Fahrzeug {0} fällt selbst aus; wählen Sie einen anderen Ersatz",
    en: "The vehicle {0} is itself out; choose another stand-in",
  },
  "{0} cannot be harvested without one, such as {1}": "das betrifft {0}, etwa {1}",
  "the fleet has no {0}, and {1}; add one": {
    de: "Es ist kein {0} da; {1}. Ergänzen Sie die Flotte mit {extraVehicle}.",
    en: "The fleet has no {0}, and {1}; add one with {extraVehicle}.",
  },
  "the last {0} is lost, and {1}; add one, say until when it is away, or drop them": {
    de: "Nach dem Ausfall ist kein {0} mehr da; {1}. Ergänzen Sie die Flotte mit {extraVehicle} oder geben Sie an, wie lange der Ausfall dauert.",
    en: "The last {0} is out, and {1}; add one with {extraVehicle}, or say until when it is away.",
  },
  "fields {0}": "den Schlägen {0}",
  "name one that may go there instead, as with --stand-in {0} (standIn in a file)": {
    de: "wählen Sie unten einen Ersatz, etwa {0}",
    en: "choose a stand-in below, such as {0}",
  },
  "add one that stays": {
    de: "ergänzen Sie mit {extraVehicle} ein Fahrzeug, das bleibt",
    en: "add one that stays with {extraVehicle}",
  },
  "no {0} that is allowed at {1} is left": {
    de: "Auf {1} ist kein {0} mehr erlaubt",
    en: "No {0} that is allowed at {1} is left",
  },
  "every {0} that is left for {1} leaves for good": {
    de: "Auf {1} steht kein {0} bis zum Ende der Ernte bereit",
    en: "Every {0} that is left for {1} leaves for good",
  },
  them: "die Schläge",
  "the field": "den Schlag",
  ", say until when the lost one is away, or drop {0}": {
    de: ", oder geben Sie an, wie lange der Ausfall dauert",
    en: ", or say until when the broken one is away",
  },
  ", or leave out {0}": ", oder lassen Sie {0} weg",
  "the field {0}": { de: "Der Schlag {0}", en: "The field {0}" },
  "its origin": { de: "Der Standort des Fahrzeugs", en: "The vehicle's place" },
  "the origin of {0}": { de: "Der Standort von {0}", en: "The place of {0}" },
  "The customer {0} has no field. Is the name spelled as on the fields?":
    "Der Kunde {0} hat keinen Schlag. Ist der Name wie bei den Schlägen geschrieben?",
  'No field goes to the new silo {0}. A new field names it under "silo".': {
    de: "Kein Schlag liefert an das neue Silo {0}.",
    en: "No field goes to the new silo {0}.",
  },
  "Is the unit right? {0} {1}.": "Stimmt die Einheit? {0} {1}.",
  "The replanning": "Die Neuplanung",
  "{0} is before the time of replanning, {1}; give a later time":
    "{0} liegt vor dem Zeitpunkt der Neuplanung, {1}; wählen Sie eine spätere Zeit",
  "{0} names more than one {1}; give its id: {2}": "Mehr als ein {1} heißt {0}; nennen Sie die Kennung: {2}",
  "the instance has no {0} {1}.{2}": {
    de: "Kein {0} dieser Ernte heißt {1}.{2}",
    en: "The harvest has no {0} {1}.{2}",
  },
  "{0} is taken for the field. For the customer, write {1}.": {
    de: "{0} ist ein Schlag und ein Kunde; hier gilt der Schlag.",
    en: "{0} is both a field and a customer, and is taken for the field.",
  },
  "must be a time: a number from 0 up, or text such as 14:30": {
    de: "muss eine Zeit wie 14:30 sein",
    en: "must be a time such as 14:30",
  },
  'must be a share such as 0.4 or "40%"': { de: "muss ein Anteil wie 40 % sein", en: "must be a share such as 40%" },
  "must be a list of times, or outbound and inbound lists": {
    de: "muss eine Liste von Fahrzeiten sein",
    en: "must be a list of travel times",
  },
  'takes "before" or "after", not both': "kann nur vor oder nach einem Auftrag stehen, nicht beides",
  "{0} cannot follow itself; name another job":
    "{0} kann nicht auf sich selbst folgen; wählen Sie einen anderen Auftrag",
  "cannot follow the other job, since that crew cannot do it; give it to a harvester instead":
    "kann nicht auf den anderen Auftrag folgen, da jene Kolonne ihn nicht erledigen kann; weisen Sie nur einen Häcksler zu",
  'needs "to" or "before", or else "after"': {
    de: "braucht einen Häcksler oder den Auftrag, vor den es gehört",
    en: "needs a harvester, or the job that it is to go ahead of",
  },
  'must be a length of time such as 90 or "2h", or have from and until': {
    de: "muss eine Dauer wie 90 oder 2h sein oder Beginn und Ende haben",
    en: "must be a length of time such as 90 or 2h, or have a beginning and an end",
  },
  '"today" needs a calendar; give a length of time instead': {
    de: "Ohne ersten Tag gibt es kein „heute“; geben Sie eine Dauer an",
    en: 'Without a first day there is no "today"; give a length of time instead',
  },
  "{0}, or {1} or {2}": { de: "{0}", en: "{0}" },
  "{0} is also dropped; say one or the other": "{0} soll zugleich entfallen; entscheiden Sie sich für eines",
  "all fields of {0} are finished; if one is not, say how much of it is left": {
    de: "Alle Schläge von {0} sind fertig. Ist einer es nicht, geben Sie unter {runningLate} an, wie viel noch steht.",
    en: "All fields of {0} are finished; if one is not, say how much of it is left under {runningLate}.",
  },
  "field {0} is finished by the plan or by another event; if it is not, say how much of it is left": {
    de: "Der Schlag {0} ist laut Plan oder einer anderen Meldung fertig. Ist er es nicht, geben Sie unter {runningLate} an, wie viel noch steht.",
    en: "The field {0} is finished by the plan or by another event; if it is not, say how much of it is left under {runningLate}.",
  },
  "contradicts another event at field {0}": {
    de: "Zwei Meldungen zum Schlag {0} widersprechen sich",
    en: "Two events contradict each other at the field {0}",
  },
  "{0} now begins after its due date, {1}. --due gives it a new one (dates in a file).": {
    de: "{0} beginnt jetzt nach dem spätesten Termin, {1}. Unter {dates} können Sie einen neuen setzen.",
    en: "{0} now begins after its due date, {1}. Give it a new one under {dates}.",
  },
  "{0} was not among the harvesters that are allowed at {1}. Now it is the only one.":
    "{0} war bei {1} bisher nicht erlaubt und ist dort jetzt der einzige Häcksler.",
  "{0} cannot go ahead of itself; name another job":
    "{0} kann nicht vor sich selbst an die Reihe kommen; wählen Sie einen anderen Auftrag",
  "must be at most {0}, but is {1}": "darf höchstens {0} sein, ist aber {1}",
  "a length of time such as 90 or 1.5h": "eine Dauer wie 90 (Minuten) oder 2h",
  "a number from 0 up": "eine Zahl ab 0",
  "{0} must be {1}": "{0} muss {1} sein",
  "cannot go ahead of a job that has no harvester yet; replan first, or give it to one":
    "kann nicht vor einen Auftrag, der noch keinen Häcksler hat; planen Sie erst neu oder weisen Sie einen Häcksler zu",
  "cannot go ahead of a job that another harvester does; leave the harvester out":
    "kann nicht vor einen Auftrag, den ein anderer Häcksler erledigt; lassen Sie den Häcksler offen",
  "cannot go ahead of a field in progress; to interrupt that, give --freeze none": {
    de: "kann nicht vor einen Schlag, der gerade geerntet wird; wählen Sie einen späteren",
    en: "cannot go ahead of a field in progress; choose a later one",
  },
  "bars the harvester of the job that it is to go ahead of; to override that, give it to that harvester too":
    "sperrt den Häcksler des Auftrags, vor den es soll; weisen Sie diesen Häcksler ausdrücklich zu, wenn er trotzdem kommen soll",
  'The field {0} has no silo, since {1} takes only the crop of {2}. Give it a "silo", and add a new one with --silo (addSilos in a file).':
    {
      de: "Der Schlag {0} hat kein Silo, da {1} nur die Ernte von {2} annimmt. Geben Sie unter {newCustomer} sein Silo an.",
      en: "The field {0} has no silo, since {1} takes only the crop of {2}. Enter its silo under {newCustomer}.",
    },
  "there is a field {0} already; give the new one its own id":
    "Es gibt schon einen Schlag {0}; geben Sie dem neuen eine eigene Kennung",
  'give demand and needs, or areaHa and a field with an area that it is "like"': {
    de: "geben Sie seine Fläche an und einen ähnlichen Schlag",
    en: "give its area and a field that it is like",
  },
  "field {0} has no {1}; {2}": {
    de: "Beim Schlag {0} ist der Aufwand unbekannt; {2}",
    en: "The work at the field {0} is not known; {2}",
  },
  "there is a silo {0} already; give the new one its own id": {
    de: "Es gibt schon ein Silo {0}; geben Sie dem neuen einen eigenen Namen",
    en: "There is a silo {0} already; give the new one its own name",
  },
  "it needs {0}, which field {1} holds up": "dafür fehlt {0}, das noch auf Schlag {1} steht",
  "field {0} cannot be under way: {1}; for one of the two, only say what is left":
    "Der Schlag {0} kann nicht in Arbeit sein: {1}. Melden Sie für einen der beiden nur, wie viel noch steht.",
  "field {0} is also added; say one or the other":
    "Der Schlag {0} soll zugleich dazukommen und entfallen; entscheiden Sie sich für eines",
  "field {0} was closed at an earlier replanning; add any rest as a new field":
    "Der Schlag {0} wurde bei einer früheren Neuplanung abgeschlossen; tragen Sie einen Rest als neuen Schlag ein",
  "{0} must be a share from 0 to 1, or a percentage such as 40%": {
    de: "{0} muss ein Anteil von 0 bis 100 % sein",
    en: "{0} must be a share from 0 to 100%",
  },
  "By the plan, field {0} ended at {1}, so its crew is taken to have gone on, and its later work to be done. If the crew is still there, give {2} instead (stillOn in a file).":
    {
      de: "Laut Plan war der Schlag {0} schon fertig ({1}); daher gilt die Kolonne als weitergezogen und ihre spätere Arbeit als erledigt. Ist sie noch dort, melden Sie das unter {runningLate}.",
      en: "By the plan, field {0} ended at {1}, so its crew is taken to have gone on, and its later work to be done. If the crew is still there, say so under {runningLate}.",
    },
  "The sheets have field {0} finished as overtime. If it was, give --done {1} (done in a file).": {
    de: "Laut Fahrerzettel wurde der Schlag {0} mit Überstunden fertig. War es so, melden Sie ihn unter {done}.",
    en: "The sheets have field {0} finished as overtime. If it was, say so under {done}.",
  },
  "ends at {0}, but must end after it begins at {1}": {
    de: "Das Ende der Abwesenheit ({0}) muss nach ihrem Beginn ({1}) liegen",
    en: "The absence ends at {0}, but must end after it begins at {1}",
  },
  "the fleet has a vehicle {0} already; give the new one its own id":
    "Es gibt schon ein Fahrzeug {0}; geben Sie dem neuen eine eigene Kennung",
  "vehicle {0} is away twice; say one or the other":
    "Das Fahrzeug {0} ist zweimal als abwesend gemeldet; behalten Sie eine Meldung",
  "vehicle {0} is also lost; say one or the other": {
    de: "Das Fahrzeug {0} ist zugleich ganz und auf Zeit ausgefallen; behalten Sie eine Meldung",
    en: "The vehicle {0} is out both for good and for a while; say one or the other",
  },
  'must be a length of time, "today" or "none"': { de: "muss eine Dauer sein", en: "must be a length of time" },
  "The plan": "Der Plan",
  'The time of replanning is missing; give it as "at".': {
    de: "Der Zeitpunkt der Neuplanung fehlt.",
    en: "The time of replanning is missing.",
  },
  "cannot keep stops while fixed teams are formed anew; leave it out, or keep the teams": {
    de: "Einsätze lassen sich nicht festhalten, während feste Kolonnen neu gebildet werden",
    en: "Stops cannot be kept while fixed teams are formed anew",
  },
  "cannot go ahead of the other job while teams are formed anew; give it to a harvester instead":
    "kann nicht vor den anderen Auftrag, während die Kolonnen neu gebildet werden; weisen Sie stattdessen einen Häcksler zu",
  "cannot go ahead of the other job since that crew cannot do it; give it to a harvester instead":
    "kann nicht vor den anderen Auftrag, da dessen Kolonne die Arbeit nicht übernehmen kann; weisen Sie stattdessen einen Häcksler zu",
  "No standstill lay ahead, so none is lifted.": "Es stand kein Stillstand bevor, daher wird keiner aufgehoben.",
  "ends before it begins; if it lasts into another day, name that day": {
    de: "Der Stillstand endet vor seinem Beginn; dauert er bis in einen anderen Tag, nennen Sie diesen Tag",
    en: "The standstill ends before it begins; if it lasts into another day, name that day",
  },
  "The standstill falls outside the working hours, and changes nothing.":
    "Der Stillstand liegt außerhalb der Arbeitszeit und ändert nichts.",
  "to pause the work ahead, give the instance a calendar; or replan at its beginning": {
    de: "ein künftiger Stillstand braucht einen ersten Tag unter {hours}; sonst planen Sie zu seinem Beginn neu",
    en: "one that lies ahead needs a first day under {hours}; or replan at its beginning",
  },
  "begins at {0}, after {1}; {2}": {
    de: "Der Stillstand beginnt bei {0}, also nach {1}; {2}",
    en: "The standstill begins at {0}, after {1}; {2}",
  },
  "ends at {0}, before it begins at {1}": {
    de: "Das Ende des Stillstands ({0}) liegt vor seinem Beginn ({1})",
    en: "The standstill ends at {0}, before it begins at {1}",
  },
  "{0} is before the last replanning, {1}; give a later time, or the files from before it": {
    de: "{0} liegt vor der letzten Neuplanung, {1}; wählen Sie eine spätere Zeit",
    en: "{0} is before the last replanning, {1}; give a later time",
  },
  "the number is now free": "die Zahl ist jetzt frei",
  "the remaining work has {0}": "für die restliche Arbeit sind es {0}",
  "The old plan was pinned to {0}, but {1}.": "Der alte Plan war auf {0} festgelegt, aber {1}.",
  "The teams were kept, and the plan has more lateness than before. Others may do better: try --regroup.": {
    de: "Die Kolonnen bleiben zusammen, und der Plan hat mehr Verspätung als zuvor. Mit neu gebildeten Kolonnen geht es vielleicht besser.",
    en: "The teams were kept, and the plan has more lateness than before. Teams that are formed anew may do better.",
  },
  "Fixed teams are formed anew at once, which takes {0} off a field in progress.":
    "Die festen Kolonnen werden sofort neu gebildet; das zieht {0} von einem laufenden Schlag ab.",
  "With a free hand the plan has less lateness: see --choice free.": {
    de: "Mit {freeHand} hat der Plan weniger Verspätung.",
    en: "With {freeHand} the plan has less lateness.",
  },
};
