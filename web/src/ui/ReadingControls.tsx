/** What floats over a map that came as a link or is embedded: search, a station's lines, and the way to the editor. */

import { ExternalLink, PenLine } from "lucide-preact";
import { EMBEDDED } from "../dom";
import { linesAt, titleOf } from "../network";
import { current, nameOf } from "../state/document";
import { editCopy } from "../state/resuming";
import { highlightedLine, select, selection } from "../state/screen";
import { t } from "../text";
import { FreeArea, Zoom } from "./Controls";
import { Dialogs } from "./Dialogs";
import { Search } from "./Search";
import { Status } from "./Status";
import { Button, Card, colorOf, Swatch } from "./widgets";

function StationLines() {
  const [station] = selection.value;
  if (!station) return null;
  const lines = linesAt(current.value.map, station.id).filter(
    ({ id, hidden }) => !hidden && !station.skipped_by?.includes(id),
  );
  const toggle = (id: string) => () => {
    highlightedLine.value = highlightedLine.value === id ? null : id;
  };
  function close(): void {
    select([]);
    highlightedLine.value = null;
  }
  return (
    <Card kind="inspector" title={titleOf(station)} onClose={close}>
      {station.second_name && <p dir="auto">{station.second_name}</p>}
      <ul class="lines">
        {lines.map((line) => (
          <li class="row" key={line.id}>
            <button
              type="button"
              class="line"
              aria-pressed={highlightedLine.value === line.id}
              onClick={toggle(line.id)}
            >
              <Swatch color={colorOf(line)} />
              <span dir="auto">{titleOf(line)}</span>
            </button>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function ReadingControls() {
  return (
    <>
      {!EMBEDDED && (
        <div class="top reading">
          <div class="island bar">
            <h1 dir="auto">{nameOf(current.value)}</h1>
          </div>
          <Search />
          <div class="island bar">
            <Button kind="primary" icon={PenLine} label={t("reading.edit")} onClick={editCopy} />
          </div>
        </div>
      )}
      <StationLines />
      <FreeArea>
        <Status />
      </FreeArea>
      <div class="bottom embedded">
        <a
          class="island button"
          href={location.pathname + (EMBEDDED ? location.hash : "")}
          target="_blank"
          rel="noopener"
        >
          <ExternalLink size={18} aria-hidden="true" />
          {t(EMBEDDED ? "embed.open" : "reading.own")}
        </a>
        <Zoom />
      </div>
      <Dialogs />
    </>
  );
}
