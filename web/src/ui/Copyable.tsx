import { useSignal } from "@preact/signals";
import { Check, Copy } from "lucide-preact";
import { useId, useRef } from "preact/hooks";
import { t } from "../text";
import { Button } from "./widgets";

export function Copyable({ label, text, action, kind }: Record<"label" | "text" | "action" | "kind", string>) {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const copied = useSignal("");
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      copied.value = text;
    } catch {
      // Without the clipboard, as over plain HTTP, the user can still copy the selection.
      field.current?.select();
    }
  }
  const done = copied.value === text;
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="row">
        <input id={id} ref={field} type="text" readOnly value={text} onFocus={() => field.current?.select()} />
        <Button
          kind={kind}
          icon={done ? Check : Copy}
          label={done ? t("share.copied") : action}
          aria-live="polite"
          onClick={copy}
        />
      </div>
    </div>
  );
}
