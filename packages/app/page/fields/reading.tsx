// How field files are read. Each of the import's options is a control, which also stands below the question that it answers.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Check, Chip, NumberInput, type Options, Select, TextInput } from "../parts/inputs.js";
import { Folded, problemText } from "../parts/layout.js";
import type { Problem, Reading, Survey } from "../state/protocol.js";
import { season } from "../state/season.js";
import { number, text } from "../words/text.js";

export interface ReadingProps {
  readonly reading: Reading;
  readonly survey: Survey | undefined;
  readonly onChange: (edit: (reading: Reading) => Reading) => void;
}

type Role = keyof NonNullable<Reading["columns"]>;

const USUAL_ROLES: readonly Role[] = [
  "id",
  "name",
  "customer",
  "area",
  "yield",
  "tonnes",
  "silo",
  "earliest",
  "due",
  "barred",
];
const PLACE_ROLES: readonly Role[] = ["lat", "lon", "position", "x", "y", "boundary"];
const SETTINGS = [
  "areaUnit",
  "yieldUnit",
  "massUnit",
  "dryMatter",
  "crs",
  "decimal",
  "dateOrder",
  "encoding",
  "maxDistance",
  "skip",
];
const ROLE_OF_UNIT = { areaUnit: "area", yieldUnit: "yield", massUnit: "tonnes" } as const;
/** No heading is blank, and the option for an unread column, which is empty, stands for no choice in a select. */
const UNREAD = " ";
const MOST_PROBLEMS_SHOWN = 8;

function Layers({ reading, survey, onChange }: ReadingProps): VNode | null {
  const layers = survey?.layers ?? [];
  if (layers.length < 2 && reading.layer === undefined) return null;
  // A choice may also name a whole file, and then only the survey knows which layers that means.
  const isChosen = ({ name, isRead }: Survey["layers"][number], own: Reading): boolean => {
    const names = [own.layer ?? []].flat();
    const isByName = names.length > 0 && names.every((other) => layers.some((layer) => layer.name === other));
    return names.includes(name) || (!isByName && isRead);
  };
  const toggle = (name: string, isOn: boolean): void =>
    onChange((own) => {
      const chosen = layers.filter((layer) => (layer.name === name ? isOn : isChosen(layer, own)));
      return { ...own, layer: chosen.length > 0 ? chosen.map((layer) => layer.name) : undefined };
    });
  return (
    <fieldset class="wide">
      <legend>{text().reading.layer}</legend>
      {layers.map((layer) => (
        <Check
          key={layer.name}
          label={`${layer.name} (${text().rowCount(layer.rows)})`}
          isOn={isChosen(layer, reading)}
          onChange={(isOn) => toggle(layer.name, isOn)}
        />
      ))}
      {reading.layer !== undefined && (
        <button type="button" onClick={() => onChange((own) => ({ ...own, layer: undefined }))}>
          {text().automatic}
        </button>
      )}
    </fieldset>
  );
}

function optionOf({ heading, samples }: Survey["columns"][number]): Options[number] {
  return [heading, `${heading} (${samples.join(" · ").slice(0, 40)})`];
}

function Column({ reading, survey, onChange, role }: ReadingProps & { role: Role }): VNode {
  const columns = survey?.columns ?? [];
  const found = columns.find((column) => column.role === role);
  const given = reading.columns?.[role];
  return (
    <Select
      label={text().roles[role]}
      none={given === undefined ? text().foundAs(found?.heading) : text().automatic}
      value={given === "" ? UNREAD : given}
      options={[...columns.map(optionOf), [UNREAD, text().notRead]]}
      onChange={(heading) =>
        onChange((own) => ({ ...own, columns: { ...own.columns, [role]: heading === UNREAD ? "" : heading } }))
      }
    />
  );
}

/** The conditions on one column mean any of its values. */
function Filter({ reading, survey, onChange }: ReadingProps): VNode {
  const conditions = reading.where ?? [];
  const [heading, setHeading] = useState<string | undefined>(conditions[0]?.split(/!?=/)[0]);
  const columns = survey?.columns.filter(({ values = [] }) => values.length > 1) ?? [];
  const values = columns.find((column) => column.heading === heading)?.values ?? [];
  const toggle = (condition: string, isOn: boolean): void =>
    onChange((own) => ({
      ...own,
      where: [...(own.where ?? []).filter((other) => other !== condition), ...(isOn ? [condition] : [])],
    }));
  const others = conditions.filter((condition) => !values.some(({ value }) => condition === `${heading}=${value}`));
  return (
    <fieldset class="wide">
      <legend>{text().reading.where}</legend>
      <Select label={text().filterBy} none="–" value={heading} options={columns.map(optionOf)} onChange={setHeading} />
      <div class="row">
        {values.map(({ value, count }) => (
          <Check
            key={value}
            label={`${value || text().emptyCell} (${count})`}
            isOn={conditions.includes(`${heading}=${value}`)}
            onChange={(isOn) => toggle(`${heading}=${value}`, isOn)}
          />
        ))}
        {others.map((condition) => (
          <Chip key={condition} label={condition} onRemove={() => toggle(condition, false)} />
        ))}
      </div>
    </fieldset>
  );
}

function System({ reading, survey, onChange }: ReadingProps): VNode {
  const systems = survey?.systems ?? [];
  const set = (crs: string | undefined): void => onChange((own) => ({ ...own, crs: crs?.replace(/^\d+$/, "EPSG:$&") }));
  const options = systems.map(
    ({ crs, name, lat, lon }) => [crs, text().landsAt(name, number(lat, 2), number(lon, 2))] as const,
  );
  return (
    <>
      {options.length > 0 && (
        <Select
          label={text().reading.crs}
          hint={text().crsHint}
          none="–"
          value={reading.crs}
          options={options}
          onChange={set}
        />
      )}
      <TextInput
        label={options.length > 0 ? text().otherCrs : text().reading.crs}
        placeholder={text().crsPlaceholder}
        value={reading.crs}
        onChange={set}
      />
    </>
  );
}

function Figure({
  reading,
  onChange,
  name,
  unit,
}: ReadingProps & { name: "dryMatter" | "maxDistance"; unit: string }): VNode {
  const [refused, setRefused] = useState<number | string>();
  const set = (value: number | string | undefined): void => {
    const isFigure = value === undefined || (typeof value === "number" && value > 0);
    setRefused(isFigure ? undefined : value);
    if (isFigure) onChange((own) => ({ ...own, [name]: value }));
  };
  return (
    <NumberInput
      label={text().reading[name]}
      unit={unit}
      value={refused ?? reading[name]}
      errors={refused === undefined ? [] : [text().needsFigure]}
      onChange={set}
    />
  );
}

/** Nothing for an input that is no option of the reading. */
function Control({ input, ...props }: ReadingProps & { input: string }): VNode | null {
  const { reading, survey, onChange } = props;
  const choice = (
    name: "decimal" | "dateOrder" | "encoding" | keyof typeof ROLE_OF_UNIT,
    options: Options,
    found?: string,
  ): VNode => (
    <Select
      label={text().reading[name]}
      none={found && reading[name] === undefined ? text().foundAs(found) : text().automatic}
      value={reading[name]}
      options={options}
      onChange={(value) => onChange((own) => ({ ...own, [name]: value }))}
    />
  );
  switch (input) {
    case "layer":
      return <Layers {...props} />;
    case "where":
      return <Filter {...props} />;
    case "crs":
      return <System {...props} />;
    case "dryMatter":
      return <Figure {...props} name={input} unit="%" />;
    case "maxDistance":
      return <Figure {...props} name={input} unit="km" />;
    case "decimal":
    case "dateOrder":
    case "encoding":
      return choice(input, Object.entries(text().readingChoices[input]));
    case "areaUnit":
    case "yieldUnit":
    case "massUnit": {
      const options = season().units[input].map((unit) => [unit, text().units[unit] ?? unit] as const);
      return choice(input, options, survey?.columns.find(({ role }) => role === ROLE_OF_UNIT[input])?.unit);
    }
    case "skip":
      return (
        <div class="wide row">
          {(["hidden", "struck"] as const).map((mark) => (
            <Check
              key={mark}
              label={text().skip[mark]}
              isOn={reading.skip?.includes(mark) ?? false}
              onChange={(isOn) =>
                onChange((own) => ({
                  ...own,
                  skip: [...(own.skip ?? []).filter((other) => other !== mark), ...(isOn ? [mark] : [])],
                }))
              }
            />
          ))}
        </div>
      );
    default:
      return input.startsWith("columns.") ? <Column {...props} role={input.slice("columns.".length) as Role} /> : null;
  }
}

function Controls({ inputs, ...props }: ReadingProps & { inputs: readonly string[] }): VNode {
  return (
    <div class="cells">
      {[...new Set(inputs)].map((input) => (
        <Control key={input} input={input} {...props} />
      ))}
    </div>
  );
}

export function Questions({ problems, ...props }: ReadingProps & { problems: readonly Problem[] }): VNode | null {
  if (problems.length === 0) return null;
  const more = problems.length - MOST_PROBLEMS_SHOWN;
  const inputs = problems.flatMap((problem) => problem.inputs).filter((input) => !input.startsWith("farm."));
  return (
    <section class="notice warning question" aria-label={text().question}>
      <h2>{inputs.length > 0 ? text().question : text().cannotRead}</h2>
      <div role="alert">
        {problems.slice(0, MOST_PROBLEMS_SHOWN).map((problem) => (
          <p key={problem}>{problemText(problem)}</p>
        ))}
        {more > 0 && <p>{text().moreProblems(more)}</p>}
      </div>
      <Controls {...props} inputs={inputs} />
    </section>
  );
}

export function ReadingPanel(props: ReadingProps): VNode {
  const found = props.survey?.columns.flatMap(({ role }) => role ?? []) ?? [];
  const roles = [
    ...USUAL_ROLES,
    ...(found.some((role) => PLACE_ROLES.includes(role)) ? PLACE_ROLES : []),
    ...found,
    ...Object.keys(props.reading.columns ?? {}),
  ];
  return (
    <Folded title={text().howRead} note={text().howReadNote}>
      <Controls {...props} inputs={["layer", "where"]} />
      <h3>{text().columns}</h3>
      <Controls {...props} inputs={roles.map((role) => `columns.${role}`)} />
      <h3>{text().unitsAndSpelling}</h3>
      <Controls {...props} inputs={SETTINGS} />
    </Folded>
  );
}
