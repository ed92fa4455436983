"use strict";
// The report reads without this. It adds sorting and saving to the tables.
{
  // A figure as the report writes it: −1,234.5, or +0.3, or 12 %.
  const figure = /^[+−]?[\d,]+(\.\d+)?( %)?$/;
  const isFigure = cell => cell.matches(".n") && figure.test(cell.textContent);
  const isBlank = cell => cell.textContent === "" || (cell.matches(".n") && cell.textContent === "–");
  const plain = cell => cell.textContent.replace("−", "-").replace(/[+, %]/g, "");
  const collator = new Intl.Collator("en", { numeric: true });

  // In a column of figures, a cell such as "over 12.5" or "−1.3 to +0.4" sorts by its first figure.
  const firstFigure = cell => (cell.matches(".n") ? plain(cell).match(/-?\d+(\.\d+)?/)?.[0] : undefined);

  // The collator would read 1,400 as 1 and then 400.
  const withoutSeparators = cell => cell.textContent.replace(/(\d),(?=\d{3})/g, "$1");

  const compare = (a, b) => {
    const [first, second] = [firstFigure(a), firstFigure(b)];
    if (first && second) {
      return first - second;
    }
    const figuresBeforeWords = !first - !second;
    return figuresBeforeWords || collator.compare(withoutSeparators(a), withoutSeparators(b));
  };

  const sort = heading => {
    const table = heading.closest("table");
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    for (const other of heading.parentElement.cells) {
      other.removeAttribute("aria-sort");
    }
    heading.ariaSort = sign > 0 ? "ascending" : "descending";

    // Blanks come last either way.
    const cells = [...table.tBodies[0].rows].map(row => row.cells[heading.cellIndex]);
    cells.sort((a, b) => isBlank(a) - isBlank(b) || sign * compare(a, b));
    table.tBodies[0].append(...cells.map(cell => cell.parentElement));
  };

  // A spreadsheet runs text that starts like a formula, unless it has an apostrophe in front.
  const asText = text => `"${(/^\s*[=+\-@]|^[\t\r]/.test(text) ? "'" : "") + text.replaceAll('"', '""')}"`;
  const asField = cell => (isFigure(cell) ? plain(cell) : isBlank(cell) ? "" : asText(cell.textContent));

  // A unit that stands in the cells goes to the heading, since the cells are saved as plain numbers.
  const nameOf = heading => heading.textContent + (heading.dataset.unit ? ` (${heading.dataset.unit})` : "");

  // A table of one model's gets a column that names the model, unless it has one.
  const fieldsOf = table => {
    const names = [...table.tHead.rows[0].cells].map(nameOf);
    const rows = [...table.tBodies[0].rows].map(row => [...row.cells].map(asField));
    const model = table.closest("[data-model]")?.dataset.model;
    return model && !names.includes("Model")
      ? [["Model", ...names].map(asText), ...rows.map(row => [asText(model), ...row])]
      : [names.map(asText), ...rows];
  };

  // The page's title names the view, its model and the pipeline.
  const fileNameOf = table => {
    const words = `${table.ariaLabel} ${document.title}`.toLowerCase().match(/[\p{L}\p{N}]+/gu);
    return `${words.join("-")}.csv`;
  };

  const save = table => {
    const byteOrderMark = "\ufeff";
    const lines = fieldsOf(table).map(fields => fields.join(",") + "\r\n");
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([byteOrderMark, ...lines], { type: "text/csv" }));
    link.download = fileNameOf(table);
    link.click();
  };

  const button = (text, action) => {
    const element = document.createElement("button");
    element.type = "button";
    element.textContent = text;
    element.addEventListener("click", action);
    return element;
  };

  const equip = table => {
    for (const heading of table.tHead.rows[0].cells) {
      heading.replaceChildren(button(heading.textContent, () => sort(heading)));
    }
    const saver = button("Save as CSV", () => save(table));
    saver.className = "save";
    table.parentElement.after(saver);
  };

  const equipAllIn = shown => {
    for (const table of shown.querySelectorAll(".scroll > table:not(:has(button))")) {
      equip(table);
    }
  };

  // A hub's report has a thousand tables, so each is equipped when its view is first shown.
  if (document.getElementById("no-such-view")) {
    addEventListener("viewshown", event => equipAllIn(event.target));
  } else {
    addEventListener("load", () => equipAllIn(document));
  }
  addEventListener("beforeprint", () => {
    for (const details of document.querySelectorAll("details")) {
      details.open = true;
    }
  });
}
