// Inputs that hand over their value when it is complete, and show their own mistakes.
import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { text, WALL_TIME } from "../words/text.js";

export interface Labelled {
  readonly label: string;
  /** In a table, the column's title says it. */
  readonly isInTable?: boolean;
  readonly hint?: string;
  readonly errors?: readonly string[];
}

export interface Editing<Value> extends Labelled {
  readonly value: Value | undefined;
  readonly onChange: (value: Value | undefined) => void;
}

interface Wiring {
  readonly id: string;
  readonly "aria-invalid": boolean;
  readonly "aria-describedby": string;
}

function Cell({
  label,
  isInTable,
  hint,
  errors = [],
  children,
}: Labelled & { children: (wiring: Wiring) => ComponentChildren }): VNode {
  const id = useId();
  return (
    <div class="cell">
      <label for={id} class={isInTable ? "unseen" : undefined}>
        {label}
      </label>
      <div class="control">{children({ id, "aria-invalid": errors.length > 0, "aria-describedby": `${id}-said` })}</div>
      <div id={`${id}-said`} aria-live="polite">
        {errors.map((error) => (
          <p class="error" key={error}>
            {error}
          </p>
        ))}
        {hint && errors.length === 0 && <p class="note">{hint}</p>}
      </div>
    </div>
  );
}

interface TextProps extends Editing<string> {
  readonly type?: "text" | "tel" | "date" | "time" | "datetime-local";
  readonly placeholder?: string;
  readonly isNumber?: boolean;
  readonly children?: ComponentChildren;
}

type InputProps = Pick<TextProps, "value" | "onChange" | "type" | "placeholder" | "isNumber"> &
  Partial<Wiring> & { "aria-label"?: string };

/** Nothing touches what is being typed: the saving of another cell may cause a redraw at any moment. */
function Input({ value = "", onChange, type = "text", isNumber, ...rest }: InputProps): VNode {
  const element = useRef<HTMLInputElement>(null);
  const isTyping = useRef(false);
  const [, redraw] = useState<object>();
  useLayoutEffect(() => {
    if (element.current && !isTyping.current && element.current.value !== value) element.current.value = value;
  });
  const isText = type === "text" || type === "tel";
  const finish = ({ currentTarget: { value: typed, validity } }: { currentTarget: HTMLInputElement }): void => {
    if (isText || (typed === "" && !validity.badInput)) onChange(typed.trim() || undefined);
    isTyping.current = false;
    redraw({});
  };
  // A date changes with each key, and passes through the years 2, 20 and 202.
  const takeComplete = ({ currentTarget: { value: typed } }: { currentTarget: HTMLInputElement }): unknown =>
    /^([12]\d{3}-|\d\d:)/.test(typed) && onChange(typed);
  return (
    <input
      {...rest}
      {...({ type } as { type: "text" })}
      ref={element}
      class={isNumber ? "figure" : undefined}
      inputMode={isNumber ? "decimal" : undefined}
      autocomplete="off"
      onInput={() => {
        isTyping.current = true;
      }}
      onChange={isText ? finish : takeComplete}
      onBlur={(event) => isTyping.current && finish(event)}
    />
  );
}

export function TextInput({ value, onChange, type, placeholder, isNumber, children, ...cell }: TextProps): VNode {
  return (
    <Cell {...cell}>
      {(wiring) => (
        <>
          <Input {...wiring} {...{ value, onChange, type, placeholder, isNumber }} />
          {children}
        </>
      )}
    </Cell>
  );
}

function figureText(value: number | string | undefined): string | undefined {
  return typeof value === "number"
    ? value.toLocaleString(text().locale, { useGrouping: false, maximumFractionDigits: 10 })
    : value;
}

/** With either decimal mark. 1.250 may be a thousand or one, so it stays text unless the mark is the language's own. */
function figureOf(typed: string | undefined): number | string | undefined {
  const mark = /^[1-9]\d{0,2}([.,])\d{3}$/.exec(typed ?? "")?.[1];
  const isPlain =
    /^-?(\d+[.,]?\d*|[.,]\d+)$/.test(typed ?? "") && (mark === undefined || figureText(0.5)?.includes(mark));
  return isPlain ? Number(typed?.replace(",", ".")) : typed;
}

/** What is no number is handed over as text, to be refused at its cell. */
export function NumberInput({
  value,
  onChange,
  unit,
  fallback,
  ...cell
}: Editing<number | string> & { unit?: string; fallback?: number | string }): VNode {
  return (
    <TextInput
      {...cell}
      isNumber
      value={figureText(value)}
      placeholder={figureText(fallback)}
      onChange={(typed) => onChange(figureOf(typed))}
    >
      {unit && <span class="note">{unit}</span>}
    </TextInput>
  );
}

export type Options<Value extends string = string> = readonly (readonly [value: Value, label: string])[];

/** `none` names the choice of nothing. A value that is not among the options stays on offer. */
export function Select<Value extends string>({
  value,
  onChange,
  options,
  none,
  ...cell
}: Editing<Value> & { options: Options<Value>; none?: string }): VNode {
  const all =
    value === undefined || options.some(([own]) => own === value) ? options : [...options, [value, value] as const];
  return (
    <Cell {...cell}>
      {(wiring) => (
        <select
          {...wiring}
          value={value ?? ""}
          onChange={({ currentTarget }) => onChange(all.find(([own]) => own === currentTarget.value)?.[0])}
        >
          {none !== undefined && <option value="">{none}</option>}
          {all.map(([own, label]) => (
            <option key={own} value={own}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Cell>
  );
}

export function Check({
  label,
  isOn,
  onChange,
}: {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}): VNode {
  return (
    <label class="check">
      <input type="checkbox" checked={isOn} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
      {label}
    </label>
  );
}

/** A day, with a time if the user likes. A farm file's other spellings are shown as they are. */
export function DayInput(props: Editing<string>): VNode {
  const { value, onChange, label } = props;
  const [, date, time] = WALL_TIME.exec(value ?? "") ?? [];
  if (value && !date) return <TextInput {...props} />;
  const join = (day?: string, clock?: string): void => onChange(day && (clock ? `${day} ${clock}` : day));
  return (
    <TextInput {...props} type="date" value={date} onChange={(day) => join(day, time)}>
      {date && (
        <Input type="time" aria-label={text().timeOf(label)} value={time} onChange={(clock) => join(date, clock)} />
      )}
    </TextInput>
  );
}

export function RemoveButton({ what, onClick }: { what: string; onClick: () => void }): VNode {
  return (
    <button type="button" class="icon" aria-label={text().remove(what)} title={text().remove(what)} onClick={onClick}>
      ×
    </button>
  );
}

export function Chip({ label, onRemove }: { label: string; onRemove: () => void }): VNode {
  return (
    <span class="chip">
      {label}
      <RemoveButton what={label} onClick={onRemove} />
    </span>
  );
}
