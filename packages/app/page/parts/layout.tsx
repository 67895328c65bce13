import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { addressWith, goTo, type Step } from "../state/address.js";
import type { Problem } from "../state/protocol.js";
import { text } from "../words/text.js";

interface Titled {
  readonly title: string;
  readonly note?: string;
  readonly children?: ComponentChildren;
}

export function Panel({ title, note, children }: Titled): VNode {
  const id = useId();
  return (
    <section class="panel" aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {note && <p class="note">{note}</p>}
      {children}
    </section>
  );
}

export function Folded({ title, note, children, isOpen }: Titled & { isOpen?: boolean }): VNode {
  return (
    <details class="panel" open={isOpen}>
      <summary>
        <h2>{title}</h2> {note && <span class="note">{note}</span>}
      </summary>
      {children}
    </details>
  );
}

/** The browser keeps the focus within it, and gives it back when it closes. */
export function Dialog({ title, note, children, onClose }: Titled & { onClose: () => void }): VNode {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={element} aria-labelledby={id} onClose={onClose}>
      <div class="dialog-head">
        <h2 id={id}>{title}</h2>
        <button type="button" onClick={onClose}>
          {text().cancel}
        </button>
      </div>
      {note && <p class="note">{note}</p>}
      {children}
    </dialog>
  );
}

export function Table({
  label,
  titles,
  isForm,
  figures = [],
  children,
}: {
  label: string;
  titles: readonly string[];
  isForm?: boolean;
  /** The titles of the columns that are set flush right. */
  figures?: readonly string[];
  children: ComponentChildren;
}): VNode {
  return (
    <section
      class={isForm ? "sideways" : "scrolling"}
      tabIndex={isForm ? undefined : 0}
      aria-label={text().tableOf(label)}
    >
      <table class={isForm ? "form" : undefined}>
        <thead>
          <tr>
            {titles.map((title) =>
              title ? (
                <th scope="col" key={title} class={figures.includes(title) ? "number" : undefined}>
                  {title}
                </th>
              ) : (
                <td key={title} />
              ),
            )}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </section>
  );
}

export function StepLink({
  to,
  isMain,
  isCurrent,
  children,
}: {
  to: Step;
  isMain?: boolean;
  isCurrent?: boolean;
  children: ComponentChildren;
}): VNode {
  const follow = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    goTo(to);
  };
  return (
    <a
      href={addressWith({ step: to })}
      class={isMain ? "button main" : undefined}
      aria-current={isCurrent ? "step" : undefined}
      onClick={follow}
    >
      {children}
    </a>
  );
}

export function Busy({ children }: { children: ComponentChildren }): VNode {
  return (
    <p class="busy" role="status">
      {children}
    </p>
  );
}

/** Paths such as `events.away[0]` are a program's, while `row 5` is for people. */
export function problemText({ source, path, message }: Problem, withSource: boolean = true): string {
  const sentence = [withSource && source, path?.includes(" ") && path, message].filter(Boolean).join(": ");
  return sentence === message ? message[0].toUpperCase() + message.slice(1) : sentence;
}

export function Notices({ kind, lines }: { kind: "error" | "warning"; lines: readonly string[] }): VNode | null {
  if (lines.length === 0) return null;
  return (
    <div class={`notice ${kind}`} role={kind === "error" ? "alert" : undefined}>
      {[...new Set(lines)].map((line) => (
        <p key={line}>{line}</p>
      ))}
    </div>
  );
}

export function Notes({ lines }: { lines: readonly string[] }): VNode {
  return (
    <ul class="notes">
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}
