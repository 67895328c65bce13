import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  /** From the report, which has escaped the users' text in it. */
  readonly parts: readonly (string | undefined)[];
  /** Is given the number of a working day that is clicked. Without it, the days are no links. */
  readonly onDay?: (date: number) => void;
}

export function ReportHtml({ parts, onDay }: Props): VNode {
  const element = useRef<HTMLDivElement>(null);
  const html = parts.join("");
  useLayoutEffect(() => {
    const holder = element.current as HTMLDivElement;
    holder.innerHTML = html;
    for (const day of onDay ? [] : holder.querySelectorAll("a[data-date]")) day.removeAttribute("href");
    // A dialogue may have a section of the same id as the page behind it.
    holder.onclick = (event) => {
      const link = (event.target as Element).closest<HTMLAnchorElement>("a[href^='#']");
      if (!link) return;
      event.preventDefault();
      if (link.dataset.date) onDay?.(Number(link.dataset.date));
      else holder.querySelector(link.hash)?.scrollIntoView();
    };
  }, [html]);
  return <div ref={element} class={onDay ? "stack" : "stack no-days"} />;
}
