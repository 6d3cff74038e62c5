/** The few kinds of control that the page is made of. */

import { useSignal, useSignalEffect } from "@preact/signals";
import { type LucideIcon, X } from "lucide-preact";
import type { ButtonHTMLAttributes, ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Line } from "../network";
import { activity } from "../state/jobs";
import { dialog } from "../state/screen";
import { t } from "../text";
import { NO_COLOR } from "../view/Sketch";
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

/** A control's value: what the user entered while its job runs, and the map's own once no job does. */
export function useEntered<T>(actual: T): [T, (value: T) => void] {
  const entered = useSignal<{ value: T; sent: boolean } | null>(null);
  useSignalEffect(() => {
    const busy = activity.value !== null;
    const pending = entered.peek();
    if (pending && busy) pending.sent = true;
    else if (pending?.sent) entered.value = null;
  });
  const enter = (value: T) => {
    entered.value = { value, sent: false };
  };
  return [entered.value ? entered.value.value : actual, enter];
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
  const [text, enter] = useEntered(value);
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="text"
        dir="auto"
        value={text}
        onInput={(event) => enter(event.currentTarget.value)}
        onChange={(event) => onChange(event.currentTarget.value.trim())}
      />
    </label>
  );
}

export function Check({ label, value, onChange }: FieldProps<boolean>) {
  const [checked, enter] = useEntered(value);
  function toggle(): void {
    enter(!checked);
    onChange(!checked);
  }
  return (
    <label class="check">
      <input type="checkbox" checked={checked} onChange={toggle} />
      {label}
    </label>
  );
}

export function SizeSlider({ label, value, onChange }: FieldProps<number>) {
  const [size, enter] = useEntered(value);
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
        onChange={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}

export const colorOf = (line: Line) => line.color ?? drawnColors.value.get(line.id) ?? NO_COLOR;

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
