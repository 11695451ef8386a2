/** "Copy link". The address holds the page, the graph and the settings; the link adds the step and the step size. */
import { button, h } from "./dom.js";
import { nameOfSize } from "./step-sizes.js";

/** The keys that this sets are those of format 2 of links (see scenes/places.py). @param {import("./player.js").Player} player */
function linkTo({ options, tape, size, guide, why }) {
  const query = new URLSearchParams(options.linkIn === "hash" ? location.hash.slice(1) : location.search);
  const url = new URL(options.site?.address ?? location.href);
  const inHash = options.linkIn === "hash" || Boolean(options.site);
  if (options.site && options.site.page !== "Explore") query.set("page", options.site.page);
  query.delete("step");
  query.set("v", "2");
  query.set("at", tape.recording.places[tape.frame] + (guide.nth ? `.stop${guide.nth + 1}` : ""));
  query.set("by", nameOfSize(size));
  if (why.wanted && !why.byStop) query.set("why", "1");
  else query.delete("why");
  // Any other hash would scroll the player out of sight.
  url.hash = inHash ? String(query) : "";
  if (!inHash) url.search = String(query);
  return url.href;
}

export class LinkField {
  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.field = h("input", { type: "text", readonly: "", "aria-label": "Link to this step", hidden: "" });
    this.status = h("span", { role: "status" });
    this.parts = [button("Copy link", () => this.copy(linkTo(player))), this.field, this.status];
  }

  /** @param {string} link */
  async copy(link) {
    Object.assign(this.field, { value: link, hidden: false }).select();
    // Over plain HTTP, as on a class's network, there is no clipboard to write to.
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    // The player may have moved on while the clipboard was written.
    if (this.field.value === link) this.status.textContent = copied ? "Copied." : "Copy it from here.";
  }

  /** A link is shown only as long as it is that of the frame on view. */
  forget() {
    if (this.field.hidden) return;
    Object.assign(this.field, { value: "", hidden: true });
    this.status.textContent = "";
  }
}
