/** The ways files reach the page: the picker, a drop and a paste. */

import { signal } from "@preact/signals";
import { BUILD } from "../build";
import { fileInput, isForControl } from "../dom";
import { openFiles, openPasted } from "../state/opening";

export const draggingFiles = signal(false);

export const pickFiles = () => fileInput.click();

/** Shows a picker of its own, for a folder or for files that are not to be opened as a new map. */
export function pickWith(use: (files: File[]) => void, { folder = false } = {}): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    multiple: true,
    webkitdirectory: folder,
  });
  input.onchange = () => use([...(input.files ?? [])]);
  input.click();
}

async function collect(entry: FileSystemEntry, found: File[]): Promise<void> {
  if (found.length > BUILD.limits.files) return;
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    found.push(new File([file], entry.fullPath.slice(1)));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextBatch = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const child of batch) await collect(child, found);
  }
}

async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return [...files];
  const found: File[] = [];
  for (const entry of entries) await collect(entry, found);
  return found;
}

function openPicked(): void {
  if (fileInput.files?.length) openFiles([...fileInput.files]);
  // Otherwise picking the same file again, once mended, would not count as a change.
  fileInput.value = "";
}

export function acceptFiles(): void {
  fileInput.addEventListener("change", openPicked);
  openPicked();
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    draggingFiles.value = true;
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) draggingFiles.value = false;
  });
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    draggingFiles.value = false;
    openFiles(droppedFiles(event.dataTransfer));
  });
  addEventListener("paste", (event) => {
    if (isForControl(event) || !event.clipboardData) return;
    // Spreadsheets put a picture of the cells beside their text.
    const text = event.clipboardData.getData("text/plain");
    if (/\n.|^\s*\{|[:：].+[,、>→]/.test(text)) openPasted(text);
    else if (event.clipboardData.files.length > 0) openFiles([...event.clipboardData.files]);
  });
}
