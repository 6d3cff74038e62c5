/** Progress, failures and passing remarks. */

import { useSignalEffect } from "@preact/signals";
import { CircleAlert, TriangleAlert, X } from "lucide-preact";
import { engineStatus, startEngine } from "../engine/client";
import { current } from "../state/document";
import { activity, cancel } from "../state/jobs";
import { announcement, notice, problem, warnings } from "../state/notices";
import { showPanel } from "../state/screen";
import { t } from "../text";
import { said } from "../text/engine";
import { Button } from "./widgets";

const NOTICE_MS = 7000;

function Progress() {
  const [engine, work] = [engineStatus.value, activity.value];
  if (engine.kind === "failed" || (engine.kind !== "loading" && !work)) return null;
  const downloading = engine.kind === "loading" && engine.progress < 1;
  const waiting =
    work?.label === "working.open" ? "engine.fileWaits" : downloading ? "engine.loading" : "engine.starting";
  const label = t(engine.kind !== "loading" && work ? work.label : waiting);
  const fraction = engine.kind === "ready" ? work?.progress : downloading ? engine.progress : undefined;
  return (
    <div class="island toast progress">
      <div>
        <span>{label}</span>
        {fraction === undefined ? (
          <progress key="busy" aria-label={label} />
        ) : (
          <progress aria-label={label} value={fraction} />
        )}
      </div>
      {work?.stop && <Button kind="plain" label={t("working.stop")} onClick={work.stop} />}
      {work && <Button label={t("cancel")} onClick={cancel} />}
    </div>
  );
}

function Failure() {
  const engine = engineStatus.value;
  const failed = engine.kind === "failed";
  const shown = failed ? { heading: t("problem.engine"), detail: t("engine.advice", engine) } : problem.value;
  if (!shown) return null;
  const dismiss = () => {
    problem.value = null;
  };
  return (
    <div class="island toast failure" role="alert">
      <CircleAlert size={20} aria-hidden="true" />
      <div>
        <strong>{shown.heading}</strong>
        <p>{shown.detail.length > 1000 ? `${shown.detail.slice(0, 1000)}…` : said(shown.detail)}</p>
      </div>
      {failed && <Button kind="primary" label={t("engine.retry")} onClick={() => startEngine()} />}
      {!failed && <Button kind="icon" icon={X} label={t("dismiss")} onClick={dismiss} />}
    </div>
  );
}

function Warnings() {
  if (warnings.value.length === 0) return null;
  const dismiss = () => {
    warnings.value = [];
  };
  function review(): void {
    dismiss();
    showPanel("input");
  }
  return (
    <div class="island toast doubts">
      <TriangleAlert size={20} aria-hidden="true" />
      <div>
        <strong>{t("notice.check")}</strong>
        {warnings.value.map((warning) => (
          <p key={warning}>{said(warning)}</p>
        ))}
      </div>
      {current.value.imported?.warnings === warnings.value && (
        <Button kind="plain" label={t("notice.review")} onClick={review} />
      )}
      <Button kind="icon" icon={X} label={t("dismiss")} onClick={dismiss} />
    </div>
  );
}

function dismissNotice(): void {
  notice.value = null;
}

function Remark() {
  useSignalEffect(() => {
    const timer = notice.value && !notice.value.action?.waits ? setTimeout(dismissNotice, NOTICE_MS) : undefined;
    return () => clearTimeout(timer);
  });
  if (!notice.value) return null;
  const { text, action } = notice.value;
  function act(): void {
    dismissNotice();
    action?.run();
  }
  return (
    <div class="island toast">
      <div>{text}</div>
      {action && <Button kind="plain" label={action.label} onClick={act} />}
      <Button kind="icon" icon={X} label={t("dismiss")} onClick={dismissNotice} />
    </div>
  );
}

export function Status() {
  return (
    <div class="status">
      <Failure />
      <div role="status">
        <Warnings />
        <Progress />
        <Remark />
        <span class="unseen">{announcement.value}</span>
      </div>
    </div>
  );
}
