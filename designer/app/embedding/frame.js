// Runs the app's page in a frame of its own, so that its styles, keys and state touch nothing around it.
export function render({ model, el }) {
  const view = `${Date.now()} ${Math.random()}`;
  const frame = Object.assign(document.createElement("iframe"), { title: "Superstructure Designer" });
  frame.style.cssText = "display: block; box-sizing: border-box; width: 100%; height: 100%; border: 1px solid #8884";
  const send = (message) => model.send_msg({ view, ...message });
  let hear = () => {};
  let urls = {};

  function start(files) {
    urls = Object.fromEntries(Object.entries(files).map(([name, [type, text]]) => [name, URL.createObjectURL(new Blob([text], { type }))]));
    // A frame that is moved loads again, and then starts a new conversation.
    frame.designerHost = {
      urls,
      channel: {
        send_msg: (text) => send({ text }),
        on: (_, handler) => (hear = handler),
        document: { on_event: (event, handler) => model.document?.on_event(event, handler) },
      },
    };
    // No tag is written out, as a notebook pastes this source into its own HTML.
    const tag = (name, attributes) => Object.assign(document.createElement(name), attributes).outerHTML;
    frame.srcdoc = tag("link", { rel: "stylesheet", href: urls["page.css"] }) + tag("div", { id: "app" }) +
      tag("script", { src: urls["bokeh.js"] }) + tag("script", { src: urls["page.js"] });
  }

  model.on("msg:custom", (message) => message.view === view && (message.files ? start(message.files) : hear(message.text)));
  model.on("remove", () => Object.values(urls).forEach((url) => URL.revokeObjectURL(url)));
  send({ files: true });
  el.style.height = "100%";
  return frame;
}
