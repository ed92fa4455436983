"use strict";
{
  const form = document.querySelector(".filters");
  const names = ["model", "operation", "type", "station"];
  const scoped = document.querySelectorAll(names.map(name => `[data-${name}]`).join());

  // What belongs to a method, such as nrm, belongs to each of its models.
  const fits = (name, own, chosen) => !own || !chosen || own === chosen || (name === "model" && own === chosen.split("-")[0]);

  if (form) {
    form.hidden = false;
    form.reset();
    form.addEventListener("change", event => {
      for (const element of scoped) {
        element.hidden = !names.every(name => fits(name, element.dataset[name], form.elements[name]?.value));
      }

      for (const details of document.querySelectorAll(`details[data-opens="${event.target.name}"]`)) {
        details.open ||= event.target.value !== "";
      }
    });
  }

  addEventListener("beforeprint", () => document.querySelectorAll("details:not(.long)").forEach(details => { details.open = true; }));
}
