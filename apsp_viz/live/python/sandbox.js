/**
 * A worker with no network and no storage.
 *
 * A hidden, sandboxed frame has an origin of its own, which may store nothing. It starts the worker from a `data:`
 * address, so the worker inherits the frame's policy, which lets it load nothing.
 */
import { h } from "../../player/ui/dom.js";

const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval' data:; worker-src data:";

/** This runs in the frame, from its own text, so it may use nothing else of this file. */
function inFrame() {
  /** @param {MessageEvent} event */
  onmessage = ({ source, data, ports: [toWorker, toFrame] }) => {
    if (source !== parent) return;
    onmessage = null;
    try {
      const worker = new Worker(`data:text/javascript,${encodeURIComponent(data)}`, { type: "module" });
      worker.onerror = (error) => toFrame.postMessage(error.message || "the browser refused to start a worker");
      worker.postMessage(null, [toWorker]);
      toFrame.onmessage = () => {
        worker.terminate();
        toFrame.postMessage("");
      };
    } catch (error) {
      toFrame.postMessage(String(error));
    }
  };
  parent.postMessage("ready", "*");
}

/** In ms. */
const FRAME_TIMEOUT = 15_000;

export class Sandbox {
  /** @param {string} source of the worker, which gets a port by message @param {(reason: string) => void} onFailure */
  constructor(source, onFailure) {
    const [toWorker, toFrame] = [new MessageChannel(), new MessageChannel()];
    this.port = toWorker.port1;
    this.toFrame = toFrame.port1;
    const srcdoc = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>(${inFrame})()</${"script"}>`;
    const frame = h("iframe", { sandbox: "allow-scripts", srcdoc, hidden: "", title: "Python" });
    const timer = setTimeout(() => onFailure("the browser or the host refused to start a frame"), FRAME_TIMEOUT);
    /** @param {MessageEvent} event */
    const greeted = (event) => {
      if (event.source !== frame.contentWindow) return;
      clearTimeout(timer);
      removeEventListener("message", greeted);
      frame.contentWindow?.postMessage(source, "*", [toWorker.port2, toFrame.port2]);
    };
    addEventListener("message", greeted);
    // The frame sends the reason for a failure, or "" once it has ended the worker.
    this.toFrame.onmessage = ({ data }) => (data ? onFailure(String(data)) : frame.remove());
    document.body.append(frame);
  }

  /** Ends the worker at once, whatever it is doing. */
  close() {
    this.port.close();
    this.toFrame.postMessage("stop");
  }
}
