/** Other layouts of the map, or of the selection, to choose from by eye. */

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { callEngine, Refusal } from "../engine/client";
import type { Edit, LayoutSettings } from "../engine/protocol";
import { svgBlob } from "../files/saving";
import type { Network } from "../network";
import { commit, current, type MapDocument, settings } from "../state/document";
import { activity, cancel, enqueue, type Job } from "../state/jobs";
import { draw, startingPoint } from "../state/layout";
import { selection } from "../state/screen";
import { t } from "../text";
import { sheet } from "../view/sheet";
import { closeDialog, Dialog } from "./widgets";

/** A label, and how to make the document. */
type Recipe = [string, (job: Job) => Promise<MapDocument>];

function forWholeMap(document: MapDocument): Recipe[] {
  const [size = "auto"] = document.map.fit?.sheet.split("-") ?? [];
  const turned = sheet.value.width > sheet.value.height ? "portrait" : "landscape";
  const changes: [string, Partial<LayoutSettings>][] = [
    [t("prefer.straight"), { prefer: "straight" }],
    [t("prefer.faithful"), { prefer: "faithful" }],
    [t(`sheet.${turned}`), { sheet: `${/^(A\d|letter)$/.test(size) ? size : "auto"}-${turned}` }],
    [t("layouts.square"), { style: "orthogonal" }],
  ];
  return changes.map(([label, change]) => [
    label,
    async (job) => {
      const used: LayoutSettings = { ...settings.value, method: "best", effort: 1, ...change };
      const { map, run } = await callEngine(
        "lay_out",
        { network: startingPoint(document), like: null, opening: false, ...used },
        job,
      );
      return { ...document, ...(await draw(job, map)), run, settings: used, layout: Symbol() };
    },
  ]);
}

function forSelection(document: MapDocument, ids: string[]): Recipe[] {
  const edited = (steps: Edit[]) => async (job: Job) => {
    const network: Network = await callEngine("edit", { network: document.map, steps }, job);
    return { ...document, ...(await draw(job, network)), shaped: true };
  };
  const turned = (["horizontal", "vertical", "diagonal"] as const).map(
    (direction): Recipe => [
      t(`direction.${direction}`),
      edited([direction, null].map((direction) => ({ edit: "set_direction", ids, direction }))),
    ],
  );
  return [[t("stations.evenOut"), edited([{ edit: "even_out", ids }])], ...turned];
}

export function LayoutsDialog() {
  const found = useSignal<{ label: string; document: MapDocument; url: string }[]>([]);
  useEffect(() => {
    const [document, ids] = [current.value, selection.value.map(({ id }) => id)];
    let open = true;
    for (const [label, make] of ids.length > 1 ? forSelection(document, ids) : forWholeMap(document)) {
      enqueue("details", async (job) => {
        const other =
          open && (await make(job).catch((error) => (error instanceof Refusal ? null : Promise.reject(error))));
        if (!other || [document, ...found.value.map((one) => one.document)].some(({ svg }) => svg === other.svg))
          return;
        found.value = [...found.value, { label, document: other, url: URL.createObjectURL(svgBlob(other.svg)) }];
      });
    }
    return () => {
      open = false;
      setTimeout(() => found.value.map(({ url }) => URL.revokeObjectURL(url)), 10_000);
    };
  }, []);
  function choose(document: MapDocument): void {
    closeDialog();
    cancel();
    settings.value = document.settings;
    enqueue("layout", () => commit({ ...document, own: true }));
  }
  return (
    <Dialog kind="gallery" title={t("layouts.title")}>
      <div class="thumbnails">
        {found.value.map(({ label, document, url }) => (
          <button key={label} type="button" onClick={() => choose(document)}>
            <img src={url} alt="" />
            {label}
          </button>
        ))}
      </div>
      {activity.value ? (
        <progress aria-label={t("working.layout")} />
      ) : (
        found.value.length === 0 && <p>{t("layouts.none")}</p>
      )}
    </Dialog>
  );
}
