/** A component with nothing to show. It reports when its place comes into sight (see charts.py). */

/** In px. A player that is lower has not been drawn yet, and what follows it is in sight only until then. */
const LOWEST_PLAYER = 100;
const PLAYER = ".st-key-player, .st-key-picker";

/** @param {{parentElement: ShadowRoot, setStateValue: (name: string, value: unknown) => void}} component */
export function main({ parentElement, setStateValue }) {
  const place = parentElement.host.closest(".st-key-awaiting-charts") ?? parentElement.host;
  const sight = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    stop();
    // The value is new each time, since a server that has restarted must hear of it again.
    setStateValue("seen", Date.now());
  });
  const layout = new ResizeObserver(() => {
    const player = document.querySelector(PLAYER);
    if (!player || player.clientHeight >= LOWEST_PLAYER) sight.observe(place);
  });
  function stop() {
    sight.disconnect();
    layout.disconnect();
  }
  layout.observe(document.querySelector(PLAYER) ?? place);
  return stop;
}
