/** The solver's detail: before and after with the paper's figures, and the stages in between. */

import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import { BUILD } from "../build";
import { callEngine } from "../engine/client";
import type { Figures, Run, Stage } from "../engine/protocol";
import { svgBlob } from "../files/saving";
import { isStation, type Network, type Point, pointOf } from "../network";
import { current, FIRST_VISIT } from "../state/document";
import { enqueue, type Job } from "../state/jobs";
import { problem } from "../state/notices";
import { openExample } from "../state/opening";
import { language } from "../storage/preferences";
import { t } from "../text";
import { said } from "../text/engine";
import { paperColor, parseSheet } from "../view/sheet";
import { Button, Choice, Dialog } from "./widgets";

const FIGURES = ["bends", "length", "variance", "width", "height", "area"] as const;

/** The engine's answer about `subject`, once it has come. */
function useAnswer<T>(subject: object, ask: (job: Job) => Promise<T>): T | undefined {
  const answer = useSignal<{ subject: object; value: T } | null>(null);
  useLayoutEffect(() => {
    let wanted = true;
    enqueue("details", async (job) => {
      if (wanted) answer.value = { subject, value: await ask(job) };
    });
    return () => {
      wanted = false;
    };
  }, [subject]);
  return answer.value?.subject === subject ? answer.value.value : undefined;
}

/** Draws a network in the current map's look, with room for nothing but the network if it is `bare`. */
async function pictureOf(job: Job, network: Network, { draft = true, bare = false }): Promise<string> {
  const { look, title, credit } = current.value.map;
  const dress = bare
    ? { title: "", credit: "", look: { ...look, legend: false, second_names: false } }
    : { look, title, credit };
  return (await callEngine("render", { network: { ...network, ...dress }, draft }, job)).svg;
}

interface PictureProps {
  svg: string | undefined;
  label: string;
  /** Is given a way to place network points on the picture, and the size of a mark. */
  marks?: (place: (point: Point) => Point, size: number) => ComponentChildren;
}

function Picture({ svg, label, marks }: PictureProps) {
  const url = useMemo(() => svg && URL.createObjectURL(svgBlob(svg)), [svg]);
  const sheet = useMemo(() => svg && parseSheet(svg), [svg]);
  // An image that is still loading when its address is revoked is reported as an error.
  useEffect(() => () => setTimeout(() => url && URL.revokeObjectURL(url), 10_000), [url]);
  if (!sheet) return <div class="picture">{!problem.value && <progress aria-label={t("working.details")} />}</div>;
  const { width, height, scale, offset } = sheet;
  const place = ([x, y]: Point): Point => [scale * x + offset[0], scale * y + offset[1]];
  return (
    <svg
      class="picture"
      style={{ background: paperColor.value }}
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label={label}
    >
      <image href={url} width={width} height={height} />
      {marks?.(place, Math.max(width, height) / 130)}
    </svg>
  );
}

const figure = (value: number | null | undefined) =>
  value?.toLocaleString(language.value, { maximumFractionDigits: value < 10 ? 3 : 1 }) ?? "–";

function FigureRow({ label, figures, run }: { label: string; figures?: Figures; run?: Run | null }) {
  return (
    <tr>
      <th scope="row">{label}</th>
      {FIGURES.map((name) => (
        <td key={name}>{figure(figures?.[name])}</td>
      ))}
      <td>{figure(run?.solves)}</td>
    </tr>
  );
}

function BeforeAndAfter() {
  const { source, map, svg, run } = current.value;
  const details = useAnswer(current.value, async (job) => ({
    svg: source ? await pictureOf(job, source.plane, { draft: source.style === null }) : undefined,
    before: source ? await callEngine("measure", { network: source.network }, job) : undefined,
    after: await callEngine("measure", { network: map }, job),
  }));
  return (
    <>
      <div class="pictures">
        {source && (
          <figure>
            <figcaption>{t("compare.before")}</figcaption>
            <Picture svg={details?.svg} label={t("compare.before")} />
          </figure>
        )}
        <figure>
          <figcaption>{t("compare.after")}</figcaption>
          <Picture svg={svg} label={t("compare.after")} />
        </figure>
      </div>
      <table>
        <caption>{t("compare.caption")}</caption>
        <thead>
          <tr>
            <td />
            {([...FIGURES, "solves"] as const).map((name) => (
              <th key={name} scope="col">
                {t(`figure.${name}`)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {source && <FigureRow label={t("compare.before")} figures={details?.before} />}
          <FigureRow label={t("compare.after")} figures={details?.after} run={run} />
        </tbody>
      </table>
    </>
  );
}

function StagePicture({ stage, label }: { stage: Stage; label: string }) {
  const svg = useAnswer(stage, (job) =>
    pictureOf(job, stage.network, { bare: true, draft: stage.kind === "solve" && stage.collisions.length > 0 }),
  );
  const vertices = stage.kind === "thinned" || stage.kind === "solve" ? stage.network.nodes : [];
  const marks: PictureProps["marks"] = (place, size) => (
    <g stroke-width={size / 3}>
      {vertices.map((node) => {
        const [x, y] = place(pointOf(node));
        if (isStation(node)) return <circle key={node.id} class="real" cx={x} cy={y} r={size} />;
        return <rect key={node.id} class="dummy" x={x - size} y={y - size} width={2 * size} height={2 * size} />;
      })}
      {stage.collisions.map(place).map(([x, y]) => (
        <circle key={`${x} ${y}`} class="collision" cx={x} cy={y} r={3 * size} />
      ))}
    </g>
  );
  return <Picture svg={svg} label={label} marks={marks} />;
}

function NoStages() {
  const example = BUILD.examples.find(({ method }) => method === "paper");
  function tryIt(): void {
    if (example) openExample(example);
  }
  return (
    <div class="picture empty">
      <p>{t("stages.none")}</p>
      <Button kind="primary" label={t("stages.try")} onClick={tryIt} />
    </div>
  );
}

function Stages({ stages }: { stages: Stage[] }) {
  const position = useSignal(0);
  const stage = stages[position.value];
  if (!stage) return <NoStages />;
  const solves = stages.filter(({ kind }) => kind === "solve");
  const nameOf = (step: Stage) => t(`stage.${step.kind}`, { number: solves.indexOf(step) + 1 });
  const real = stage.network.nodes.filter(isStation).length;
  return (
    <>
      <Choice
        legend={t("stages.step")}
        value={position.value}
        options={stages.map((step, index) => [index, nameOf(step)])}
        onChange={(index) => {
          position.value = index;
        }}
      />
      <div class="pictures stage">
        <figure>
          <StagePicture stage={stage} label={nameOf(stage)} />
        </figure>
        <div class="field" aria-live="polite">
          <p>{t(`stage.${stage.kind}.text`)}</p>
          {(stage.kind === "thinned" || stage.kind === "solve") && (
            <ul class="key">
              <li class="real">{t("stage.real", { count: real })}</li>
              <li class="dummy">{t("stage.dummy", { count: stage.network.nodes.length - real })}</li>
              {stage.kind === "solve" && (
                <li class="collision">{t("stage.collisions", { count: stage.collisions.length })}</li>
              )}
            </ul>
          )}
          {stage.objective !== null && (
            <p>
              {`${t("figure.objective")}: ${figure(stage.objective)}`} <small>{t("stage.objective")}</small>
            </p>
          )}
          {stage.constraints.length > 0 && <h3>{t("stage.constraints")}</h3>}
          <ul class="notes" lang="en">
            {stage.constraints.map((words) => (
              <li key={words}>{words}</li>
            ))}
          </ul>
        </div>
      </div>
    </>
  );
}

/** Stages are not saved. Where they are gone, the paper's method is run on the input again. */
function PaperStages() {
  const { run, source } = current.value;
  const rebuilds = run?.method !== "paper" && source?.style === "orthogonal";
  const rebuilt = useAnswer(current.value, async (job) => {
    const request = { ...FIRST_VISIT.settings, method: "paper", like: null, opening: false } as const;
    return rebuilds ? (await callEngine("lay_out", { network: source.network, ...request }, job)).run : run;
  });
  if (rebuilds && !rebuilt && !problem.value) return <Picture svg={undefined} label="" />;
  return <Stages stages={(rebuilds ? rebuilt : run)?.stages ?? []} />;
}

export function CompareDialog() {
  const { run } = current.value;
  const view = useSignal<"result" | "stages">(run?.method === "paper" ? "stages" : "result");
  return (
    <Dialog kind="compare" title={t("compare.title")}>
      <div class="views">
        <Choice
          legend={t("compare.view")}
          value={view.value}
          options={(["result", "stages"] as const).map((value) => [value, t(`compare.${value}`)])}
          onChange={(value) => {
            view.value = value;
          }}
        />
        {run && <p class="hint">{t(`run.${run.method}`)}</p>}
      </div>
      {problem.value && <p class="warning">{said(problem.value.detail)}</p>}
      {view.value === "result" ? <BeforeAndAfter /> : <PaperStages key={current.value.layout} />}
    </Dialog>
  );
}
