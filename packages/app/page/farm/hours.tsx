import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Check, Chip, Select, TextInput } from "../parts/inputs.js";
import { Notices, Panel } from "../parts/layout.js";
import { season } from "../state/season.js";
import { text, WALL_TIME, wallText } from "../words/text.js";
import { bound, errorsAt, farm, set } from "./draft.js";

const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"] as const;
const ZONES = Intl.supportedValuesOf("timeZone").map((zone) => [zone, zone] as const);

function weekdayName(index: number): string {
  // This year began on a Monday.
  return new Date(2024, 0, 1 + index).toLocaleDateString(text().locale, { weekday: "short" });
}

export function Hours(): VNode {
  const { startDate, timeZone, hours = season().hours, daysOff = [] } = farm().calendar ?? {};
  const [newDay, setNewDay] = useState<string>();
  const toggle = (day: string, isOff: boolean): void =>
    set(["calendar", "daysOff"], [...daysOff.filter((other) => other !== day), ...(isOff ? [day] : [])]);
  const time = (key: "from" | "to", label: string): VNode => (
    <TextInput
      type="time"
      label={label}
      value={hours[key].replace("24:", "00:")}
      errors={key === "to" ? errorsAt("calendar.hours") : []}
      onChange={(next) => next && set(["calendar", "hours"], { ...hours, [key]: next })}
    />
  );
  const addDay = (): void => {
    if (newDay) toggle(newDay, true);
    setNewDay(undefined);
  };
  return (
    <Panel title={text().hours} note={text().hoursNote}>
      <div class="cells narrow">
        <TextInput type="date" label={text().firstDay} {...bound(["calendar", "startDate"], startDate)} />
        {time("from", text().opens)}
        {time("to", text().closes)}
        <Select
          label={text().timeZone}
          none={text().computersZone}
          options={ZONES}
          {...bound(["calendar", "timeZone"], timeZone)}
        />
      </div>
      <fieldset>
        <legend>{text().daysOff}</legend>
        <div class="row">
          {WEEKDAYS.map((day, index) => (
            <Check
              key={day}
              label={weekdayName(index)}
              isOn={daysOff.includes(day)}
              onChange={(isOff) => toggle(day, isOff)}
            />
          ))}
        </div>
        <div class="row">
          {daysOff
            .filter((day) => WALL_TIME.test(day))
            .map((day) => (
              <Chip key={day} label={wallText(day) ?? day} onRemove={() => toggle(day, false)} />
            ))}
          <TextInput isInTable type="date" label={text().anotherDayOff} value={newDay} onChange={setNewDay}>
            <button type="button" disabled={!newDay} onClick={addDay}>
              {text().addDayOff}
            </button>
          </TextInput>
        </div>
        <Notices kind="error" lines={errorsAt("calendar.daysOff")} />
      </fieldset>
    </Panel>
  );
}
