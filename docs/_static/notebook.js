// Under file:// a browser shows a linked notebook as text, and refuses to fetch it.
// It does load scripts, so each notebook has a copy that calls saveNotebook.
"use strict";

function saveNotebook(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/x-ipynb+json" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

document.querySelector(".notebook-button").addEventListener("click", (event) => {
  if (location.protocol !== "file:") return;
  event.preventDefault();
  const src = `${event.currentTarget.href}.js`;
  document.head.append(Object.assign(document.createElement("script"), { src }));
});
