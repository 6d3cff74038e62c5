/** Shows the first rows of each table, and asks which column is which. */

import { useSignal } from "@preact/signals";
import type { Table } from "../engine/protocol";
import { columnQuestion } from "../state/opening";
import { t } from "../text";
import { Button, closeDialog, Dialog } from "./widgets";

const FIELDS = [
  "station",
  "line",
  "lat",
  "lon",
  "x",
  "y",
  "position",
  "sequence",
  "distance",
  "from",
  "to",
  "color",
  "branch",
  "id",
  "second_name",
] as const;

type Fields = Table["columns"];

function Preview({ table, fields, onChange }: { table: Table; fields: Fields; onChange: (fields: Fields) => void }) {
  const fieldOf = (header: string) => FIELDS.find((field) => fields[field] === header) ?? "";
  function choose(header: string, field: string): void {
    const others = Object.entries(fields).filter(([, own]) => own !== header);
    onChange(Object.fromEntries(field ? [...others, [field, header]] : others));
  }
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to be reachable by keyboard
    <section class="preview" aria-label={table.name} tabIndex={0}>
      <table>
        <caption dir="auto">{table.name}</caption>
        <thead>
          <tr>
            {table.headers.map((header) => (
              <th key={header} scope="col">
                <label class="field">
                  <span dir="auto">{header}</span>
                  <select value={fieldOf(header)} onChange={(event) => choose(header, event.currentTarget.value)}>
                    <option value="">{t("columns.none")}</option>
                    {FIELDS.map((field) => (
                      <option key={field} value={field}>
                        {t(`columns.${field}`)}
                      </option>
                    ))}
                  </select>
                </label>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map((row, number) => (
            <tr key={number}>
              {row.map((cell, index) => (
                <td key={index} dir="auto">
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function ColumnsDialog() {
  const { tables = [], given, answer } = columnQuestion.value ?? {};
  const chosen = useSignal(tables.map((table) => table.columns));
  /** Only what the user changed or confirmed is sent, since another table may have the same field elsewhere. */
  function confirm(): void {
    const columns: Fields = {};
    tables.forEach((table, index) => {
      for (const field of FIELDS) {
        const header = chosen.value[index]?.[field];
        if (header !== table.columns[field] || (header && !table.sure)) columns[field] = header ?? "";
      }
    });
    closeDialog();
    answer?.({ ...given, ...columns });
  }
  return (
    <Dialog title={t("columns.title")} kind="wide">
      <p class="hint">{t("columns.hint")}</p>
      {tables.map((table, index) => (
        <Preview
          key={table.name}
          table={table}
          fields={chosen.value[index] ?? {}}
          onChange={(fields) => {
            chosen.value = chosen.value.with(index, fields);
          }}
        />
      ))}
      <Button kind="primary" label={t("paste.open")} onClick={confirm} />
    </Dialog>
  );
}
