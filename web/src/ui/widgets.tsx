/** The few kinds of control that the page is made of. */

import { useSignal, useSignalEffect } from "@preact/signals";
import { type LucideIcon, X } from "lucide-preact";
import type { ButtonHTMLAttributes, ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { LINE_STYLES, type Line, type LineStyle } from "../network";
import { activity } from "../state/jobs";
import { dialog } from "../state/screen";
import { t } from "../text";
import { drawnColors } from "../view/sheet";

interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "class" | "icon"> {
  label: string;
  icon?: LucideIcon;
  /** "icon" shows the label only as a tooltip; "shrinks" does so on a phone. */
  kind?: string;
}

export function Button({ label, icon: Icon, kind = "", ...rest }: ButtonProps) {
  const iconOnly = kind.split(" ").includes("icon");
  return (
    <button type="button" class={`button ${kind}`} title={iconOnly ? label : undefined} {...rest}>
      {Icon && <Icon size={18} aria-hidden="true" />}
      <span>{label}</span>
    </button>
  );
}

/**
 * The value for a control whose change starts a job: what the user entered until that job is over, and then the map's
 * own again. `enter` is for a value that is still being typed or dragged.
 */
export function useEntered<T>(actual: T, startJob: (value: T) => void) {
  const entered = useSignal<{ value: T; sent: boolean } | null>(null);
  useSignalEffect(() => {
    if (!activity.value && entered.value?.sent) entered.value = null;
  });
  function enter(value: T): void {
    entered.value = { value, sent: false };
  }
  function send(value: T): void {
    startJob(value);
    entered.value = { value, sent: true };
  }
  return { value: entered.value ? entered.value.value : actual, enter, send };
}

interface ChoiceProps<T> {
  legend: string;
  value: T;
  options: [value: T, label: string][];
  onChange: (value: T) => void;
  hint?: string;
  disabled?: boolean;
}

export function Choice<T>({ legend, value, options, onChange, hint, disabled }: ChoiceProps<T>) {
  const name = useId();
  return (
    <fieldset class="field" disabled={disabled} aria-describedby={hint ? name : undefined}>
      <legend>{legend}</legend>
      <div class={`segments of-${options.length}`}>
        {options.map(([option, label]) => (
          <label key={String(option)}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            <span>{label}</span>
          </label>
        ))}
      </div>
      {hint && (
        <p class="hint" id={name}>
          {hint}
        </p>
      )}
    </fieldset>
  );
}

interface FieldProps<T> {
  label: string;
  value: T;
  /** Starts a job that gives the map this value. */
  onChange: (value: T) => void;
}

export function TextField({ label, value, onChange }: FieldProps<string>) {
  const { value: text, enter, send } = useEntered(value, onChange);
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="text"
        dir="auto"
        value={text}
        onInput={(event) => enter(event.currentTarget.value)}
        onChange={(event) => send(event.currentTarget.value.trim())}
      />
    </label>
  );
}

export function Select<T extends string>({
  label,
  value,
  options,
  onChange,
}: FieldProps<T> & { options: [T, string][] }) {
  const { value: chosen, send } = useEntered(value, onChange);
  return (
    <label class="field">
      <span>{label}</span>
      <select value={chosen} onChange={(event) => send(event.currentTarget.value as T)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export const LineStyleSelect = (props: FieldProps<LineStyle>) => (
  <Select {...props} options={LINE_STYLES.map((style) => [style, t(`lineStyle.${style}`)])} />
);

/** Controls that most people do not need, folded away. */
export const Folded = ({ title, children }: FrameProps) => (
  <details class="folded">
    <summary>{title}</summary>
    <div>{children}</div>
  </details>
);

export function Check({ label, value, onChange }: FieldProps<boolean>) {
  const { value: checked, send } = useEntered(value, onChange);
  return (
    <label class="check">
      <input type="checkbox" checked={checked} onChange={() => send(!checked)} />
      {label}
    </label>
  );
}

export function SizeSlider({ label, value, onChange }: FieldProps<number>) {
  const { value: size, enter, send } = useEntered(value, onChange);
  const percent = `${Math.round(size * 100)}%`;
  return (
    <label class="field">
      <span>
        {label}
        <small aria-hidden="true">{percent}</small>
      </span>
      <input
        type="range"
        min={0.5}
        max={2}
        step={0.1}
        value={size}
        aria-valuetext={percent}
        onInput={(event) => enter(event.currentTarget.valueAsNumber)}
        onChange={(event) => send(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}

export const colorOf = (line: Line) => line.color ?? drawnColors.value.get(line.id) ?? "#8a93a3";

export const Swatch = ({ color }: { color: string }) => <span class="swatch" style={{ background: color }} />;

interface FrameProps {
  title: string;
  children: ComponentChildren;
  kind?: string;
}

function Heading({ id, title, onClose }: { id: string; title: string; onClose: () => void }) {
  return (
    <div class="heading">
      <h2 id={id} dir="auto">
        {title}
      </h2>
      <Button kind="icon" icon={X} label={t("close")} onClick={onClose} />
    </div>
  );
}

export function Card({ title, children, kind = "", onClose }: FrameProps & { onClose: () => void }) {
  const id = useId();
  return (
    <section class={`island card ${kind}`} aria-labelledby={id}>
      <Heading id={id} title={title} onClose={onClose} />
      <div class="content">{children}</div>
    </section>
  );
}

export function closeDialog(): void {
  // Closing the element, not just removing it, gives the focus back to the button that opened it.
  document.querySelector("dialog")?.close();
  dialog.value = null;
}

export function Dialog({ title, children, kind = "" }: FrameProps) {
  const id = useId();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => element.current?.showModal(), []);
  return (
    <dialog
      ref={element}
      class={`island card ${kind}`}
      aria-labelledby={id}
      onCancel={closeDialog}
      onPointerDown={(event) => event.target === element.current && closeDialog()}
    >
      <Heading id={id} title={title} onClose={closeDialog} />
      <div class="content">{children}</div>
    </dialog>
  );
}

interface TileProps {
  title: string;
  detail: string;
  icon?: LucideIcon;
  onClick: () => void;
}

/** A large button in a dialog. It closes the dialog. */
export function Tile({ title, detail, icon: Icon, onClick }: TileProps) {
  function choose(): void {
    closeDialog();
    onClick();
  }
  return (
    <button type="button" class="tile" onClick={choose}>
      {Icon && <Icon size={22} aria-hidden="true" />}
      <span>
        <strong dir="auto">{title}</strong> <small>{detail}</small>
      </span>
    </button>
  );
}
