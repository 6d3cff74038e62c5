/** Lines and their stops as a list: the map for a screen reader, and where lines are edited. */

import { ChevronDown, Eye, EyeOff, Trash2 } from "lucide-preact";
import { type Line, linesAt, type Node, stopsOf, titleOf } from "../network";
import { current } from "../state/document";
import { edit } from "../state/editing";
import { openLineDiagram } from "../state/opening";
import { highlightedLine, selection, toggleSelected } from "../state/screen";
import { t } from "../text";
import { showStation } from "./Search";
import { Button, colorOf, LineStyleSelect, Select, Swatch, TextField, useEntered } from "./widgets";

function Stop({ stop, line }: { stop: Node; line: Line }) {
  const others = linesAt(current.value.map, stop.id).filter(
    ({ id }) => id !== line.id && !stop.skipped_by?.includes(id),
  );
  return (
    <li>
      <input
        type="checkbox"
        aria-label={t("station.select", { name: titleOf(stop) })}
        checked={selection.value.some(({ id }) => id === stop.id)}
        onChange={() => toggleSelected(stop.id)}
      />
      <button type="button" onClick={() => showStation(stop)}>
        <span dir="auto">{titleOf(stop)}</span>
        {others.length > 0 && (
          <span class="unseen">{t("station.change", { lines: others.map(titleOf).join(", ") })}</span>
        )}
        {others.map((other) => (
          <Swatch key={other.id} color={colorOf(other)} />
        ))}
      </button>
    </li>
  );
}

function LineDetails({ line }: { line: Line }) {
  const { id } = line;
  const others = current.value.map.lines.filter((other) => other !== line);
  const color = useEntered(colorOf(line), (color) => edit({ edit: "change_line", id, color }));
  function remove(): void {
    highlightedLine.value = null;
    edit({ edit: "remove_line", id });
  }
  return (
    <div class="line-details">
      <div class="row">
        <TextField
          label={t("line.name")}
          value={titleOf(line)}
          onChange={(name) => edit({ edit: "change_line", id, name })}
        />
        <input
          type="color"
          title={t("line.color")}
          aria-label={t("line.color")}
          value={color.value}
          onInput={(event) => color.enter(event.currentTarget.value)}
          onChange={(event) => color.send(event.currentTarget.value)}
        />
        <Button kind="icon danger" icon={Trash2} label={t("line.remove")} onClick={remove} />
      </div>
      <div class="row">
        <LineStyleSelect
          label={t("line.style")}
          value={line.style ?? "solid"}
          onChange={(style) => edit({ edit: "change_line", id, style })}
        />
        <Button kind="plain" label={t("line.diagram")} onClick={() => openLineDiagram(id)} />
      </div>
      {others.length > 0 && (
        <Select
          label={t("line.merge")}
          value=""
          options={[["", "…"], ...others.map((other): [string, string] => [other.id, titleOf(other)])]}
          onChange={(other_id) => edit({ edit: "merge_lines", keep_id: id, other_id })}
        />
      )}
      <ol class="stops" aria-label={t("line.stops", { name: titleOf(line) })} style={{ borderColor: color.value }}>
        {stopsOf(current.value.map, id).map((stop) => (
          <Stop key={stop.id} stop={stop} line={line} />
        ))}
      </ol>
    </div>
  );
}

function LineItem({ line }: { line: Line }) {
  const open = highlightedLine.value === line.id;
  const name = titleOf(line);
  const toggle = () => {
    highlightedLine.value = open ? null : line.id;
  };
  return (
    <li>
      <div class={line.hidden ? "row off" : "row"}>
        <button type="button" class="line" aria-expanded={open} onClick={toggle}>
          <Swatch color={colorOf(line)} />
          <span dir="auto">{name}</span>
          <ChevronDown size={16} aria-hidden="true" />
        </button>
        <Button
          kind="icon"
          icon={line.hidden ? EyeOff : Eye}
          label={t(line.hidden ? "line.show" : "line.hide", { name })}
          onClick={() => edit({ edit: "change_line", id: line.id, hidden: !line.hidden })}
        />
      </div>
      {open && <LineDetails line={line} />}
    </li>
  );
}

export function LinesPanel() {
  return (
    <>
      <ul class="lines">
        {current.value.map.lines.map((line) => (
          <LineItem key={line.id} line={line} />
        ))}
      </ul>
      <p class="hint">{t("line.howToAdd")}</p>
    </>
  );
}
