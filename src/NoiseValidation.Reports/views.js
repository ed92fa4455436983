"use strict";
// The style sheet moves between the report's views without this. It adds what a style sheet cannot do: it answers an
// address that names no view, titles the tab, keeps the reader's model, and returns to where the reader was.
// Only the report has such views. The other pages skip all of this.
if (document.getElementById("no-such-view")) {
  const noSuchView = document.getElementById("no-such-view");
  const reportName = document.title;
  const wordsOf = text => text.split(" ").filter(word => word !== "");
  const models = wordsOf(noSuchView.dataset.models);
  const absentModels = wordsOf(noSuchView.dataset.absentModels);

  // The model whose views the reader saw last, and the address that is on the screen.
  let model = models[0];
  let shownHash = null;

  const decoded = address => {
    try {
      return decodeURIComponent(address);
    } catch {
      // A per cent sign that starts no escape stands for itself.
      return address;
    }
  };

  // The browser also tries an address as it is written, and then decoded.
  const viewAt = address => {
    if (address === "") {
      return document.querySelector(".view");
    }
    const element = document.getElementById(address) ?? document.getElementById(decoded(address));
    return element?.matches(".view") ? element : noSuchView;
  };

  const spelling = address => decoded(address).toLowerCase().replace(/\/$/, "");

  const viewSpeltLike = address => {
    const wanted = [spelling(address), `${spelling(address)}/summary`];
    const views = [...document.querySelectorAll(".view")];
    return views.find(view => view !== noSuchView && wanted.includes(spelling(view.id)));
  };

  const remedyFor = (first, second) => {
    if (absentModels.includes(first)) {
      return "model";
    }
    if (first === "monitor") {
      return "station";
    }
    return models.includes(first) && ["type", "station", "event"].includes(second) ? second : "other";
  };

  const fill = (part, text) => {
    for (const element of noSuchView.querySelectorAll(`[data-part=${part}]`)) {
      element.textContent = text;
    }
  };

  const explain = address => {
    const [first, second] = spelling(address).split("/");
    const alike = viewSpeltLike(address);
    fill("address", `#${decoded(address)}`);
    fill("model", first);
    if (alike) {
      fill("alike", `#${decoded(alike.id)}`);
      noSuchView.querySelector("[data-part=alike]").setAttribute("href", `#${alike.id}`);
    }

    const remedy = alike ? "spelling" : remedyFor(first, second);
    for (const paragraph of noSuchView.querySelectorAll("[data-remedy]")) {
      paragraph.hidden = paragraph.dataset.remedy !== remedy;
    }
  };

  // A view that all models share is written once, with the tabs of the first model.
  const pointTabsAtModel = view => {
    for (const tab of view.querySelectorAll(".tabs a")) {
      const [first, second] = tab.getAttribute("href").slice(1).split("/");
      if (models.includes(first)) {
        tab.setAttribute("href", `#${model}/${second}`);
      }
    }
    for (const choice of view.querySelectorAll(".models a")) {
      choice.ariaCurrent = choice.textContent === model ? "true" : null;
    }
  };

  // Each entry of the history keeps its own place. The browser would restore it while the other view is still shown.
  const keepPlace = () => {
    if (location.hash === shownHash) {
      history.replaceState({ model, top: scrollY }, "");
    }
  };

  const show = () => {
    const address = location.hash.slice(1);
    const view = viewAt(address);
    const named = view.dataset.model ?? spelling(address).split("/")[0];
    const place = history.state;
    model = [named, place?.model, model].find(each => models.includes(each));

    document.body.classList.toggle("lost", view === noSuchView);
    if (view === noSuchView) {
      explain(address);
    }
    if (!view.dataset.model) {
      pointTabsAtModel(view);
    }
    document.title = `${view.dataset.title} · ${reportName}`;

    // The tables get their buttons first, since those move what lies under them.
    view.dispatchEvent(new Event("viewshown", { bubbles: true }));
    scrollTo(0, place?.top ?? 0);
    shownHash = location.hash;
    keepPlace();
  };

  // Browsers refuse a page that writes to its history at every step of a scroll.
  const restMs = 100;
  let resting;
  addEventListener("scroll", () => {
    clearTimeout(resting);
    resting = setTimeout(keepPlace, restMs);
  });

  history.scrollRestoration = "manual";
  addEventListener("click", keepPlace);
  addEventListener("load", show);
  addEventListener("hashchange", show);
}
