import { useSignal } from "@preact/signals";
import { Search as SearchIcon } from "lucide-preact";
import { viewportElement } from "../dom";
import { linesAt, type Node, pointOf, stationsOf, titleOf } from "../network";
import { current } from "../state/document";
import { announcement } from "../state/notices";
import { addingToSelection, morph, narrow, select, showPanel, toggleSelected } from "../state/screen";
import { t } from "../text";
import { folded } from "../text/folding";
import { goTo } from "../view/camera";
import { colorOf, Swatch } from "./widgets";

const MOST_RESULTS = 8;

/** Names that begin with the query come first, and the shortest of those. */
function find(query: string): Node[] {
  const wanted = folded(query.trim());
  if (!wanted) return [];
  return stationsOf(current.value.map)
    .map((node) => ({ node, at: folded(`${titleOf(node)} ${node.second_name ?? ""}`).indexOf(wanted) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at || titleOf(a.node).length - titleOf(b.node).length)
    .slice(0, MOST_RESULTS)
    .map(({ node }) => node);
}

export function showStation(node: Node): void {
  morph.value = 1;
  if (narrow.value) showPanel(null);
  if (addingToSelection.value) toggleSelected(node.id);
  else select([node.id]);
  goTo(pointOf(node));
  announcement.value = t("station.selected", { name: titleOf(node) });
}

export function Search() {
  const query = useSignal("");
  const active = useSignal(0);
  const results = find(query.value);

  function finish(node?: Node): void {
    query.value = "";
    viewportElement.focus();
    if (node) showStation(node);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (step && results.length > 0) active.value = (active.value + step + results.length) % results.length;
    else if (event.key === "Enter" && results.length > 0) finish(results[active.value]);
    else if (event.key === "Escape") finish();
    else return;
    event.preventDefault();
  }

  return (
    <div class="island search">
      <SearchIcon size={18} aria-hidden="true" />
      <input
        id="search"
        type="text"
        role="combobox"
        autocomplete="off"
        spellcheck={false}
        placeholder={t("search.label")}
        aria-label={t("search.label")}
        aria-autocomplete="list"
        aria-controls="results"
        aria-expanded={results.length > 0}
        aria-activedescendant={results.length > 0 ? `result-${active.value}` : undefined}
        value={query.value}
        onInput={(event) => {
          query.value = event.currentTarget.value;
          active.value = 0;
        }}
        onKeyDown={onKeyDown}
      />
      <div class="island results" id="results" role="listbox" aria-label={t("search.label")} hidden={!results.length}>
        {results.map((node, index) => (
          <button
            type="button"
            key={node.id}
            id={`result-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active.value}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => finish(node)}
          >
            <span dir="auto">
              {titleOf(node)} <small>{node.second_name}</small>
            </span>
            {linesAt(current.value.map, node.id).map((line) => (
              <Swatch key={line.id} color={colorOf(line)} />
            ))}
          </button>
        ))}
      </div>
      <p class="island results hint" role="status" hidden={results.length > 0 || !query.value.trim()}>
        {t("search.none")}
      </p>
    </div>
  );
}
