import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { text } from "../words/text.js";

type OnFiles = (files: File[]) => void;

export function FileButton({
  label,
  accept,
  isMain,
  onFiles,
}: {
  label: string;
  accept?: string;
  isMain?: boolean;
  onFiles: OnFiles;
}): VNode {
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.files?.length) onFiles([...currentTarget.files]);
    // So that the same file can be chosen again once it is corrected.
    currentTarget.value = "";
  };
  return (
    <label class={isMain ? "button main" : "button"}>
      {label}
      <input type="file" class="unseen" multiple={accept === undefined} accept={accept} onChange={take} />
    </label>
  );
}

/** Field files by dropping or choosing, or rows by pasting. `taken` are the names that pasted rows must not get. */
export function FieldsInput({ taken, onFiles }: { taken: readonly string[]; onFiles: OnFiles }): VNode {
  const [isOver, setOver] = useState(false);
  const takeRows = (rows: string): void => {
    let count = 1;
    while (taken.includes(`${text().pastedName}-${count}.csv`)) count++;
    if (rows.trim()) onFiles([new File([rows], `${text().pastedName}-${count}.csv`)]);
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: The button in it does the same from the keyboard.
    <div
      class={isOver ? "drop over" : "drop"}
      onDragOver={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={({ dataTransfer }) => {
        setOver(false);
        if (dataTransfer?.files.length) onFiles([...dataTransfer.files]);
      }}
    >
      <div>
        <strong>{text().dropHere}</strong>
        <p class="note">{text().formats}</p>
      </div>
      <FileButton label={text().chooseFiles} onFiles={onFiles} />
      <textarea
        rows={2}
        aria-label={text().pasteHere}
        placeholder={text().pasteHere}
        onPaste={(event) => {
          event.preventDefault();
          takeRows(event.clipboardData?.getData("text/plain") ?? "");
        }}
        onChange={({ currentTarget }) => {
          takeRows(currentTarget.value);
          currentTarget.value = "";
        }}
      />
    </div>
  );
}
