import { Compass, FolderOpen, Plus, Table2 } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useApp } from "../../core";
import { useReply } from "../../core/useReply";
import { Button, Dialog, openDialog, Spinner } from "../../ui";
import { EarlierWork } from "../files/Earlier";
import { openDesign } from "../files/gestures";
import { replaceDesign } from "../files/opening";
import { refreshEarlier } from "../files/status";
import { showTableDialog } from "../superstructures/TableDialog";
import { startTour, startTourOnce } from "../tour/Tour";

interface Card {
  key: string;
  name: string;
  sentence: string;
  source: string;
  /** Empty for the blank design. */
  kind: string;
}

const SECTIONS = { starters: "Start a design", plants: "Real plants", examples: "More examples", exercises: "Exercises" };

/** Null until Python has answered. */
function Thumbnail({ card }: { card: Card }) {
  const dark = useApp((state) => state.theme === "dark");
  const picture = useReply<string>("gallery.thumbnail", { key: card.key, dark }).value;
  return picture && <img src={`data:image/svg+xml;base64,${picture}`} alt="" />;
}

async function begin({ name, key }: Card): Promise<void> {
  if (await replaceDesign(name, "gallery.open", { key })) startTourOnce();
}

/** Drawn once it is scrolled into view, as a large design takes a while. */
function Picture({ card }: { card: Card }) {
  const element = useRef<HTMLSpanElement>(null);
  const [isSeen, setSeen] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && setSeen(true));
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return (
    <span ref={element} className="gallery-picture">
      {card.kind ? isSeen && <Thumbnail card={card} /> : <Plus size={28} strokeWidth={1.5} aria-hidden />}
    </span>
  );
}

function Section({ section, title }: { section: string; title: string }) {
  const cards = useReply<Card[]>("gallery.cards", { section }).value;
  return (
    <section aria-label={title}>
      <h3 className="caption">{title}</h3>
      {!cards && <Spinner />}
      <div className="gallery-cards">
        {cards?.map((card) => (
          <button key={card.key} type="button" aria-label={card.name} aria-description={card.sentence} onClick={() => begin(card)}>
            <Picture card={card} />
            <strong>{card.name}</strong>
            <span className="muted">{card.sentence}</span>
            {card.source && <span className="gallery-source">{card.source}</span>}
            {card.kind && <small className="caption">{card.kind}</small>}
          </button>
        ))}
      </div>
    </section>
  );
}

function Gallery({ close }: { close: () => void }) {
  useEffect(() => void refreshEarlier(), []);
  // A design may also arrive by a file that is dropped on the page.
  useEffect(() => useApp.subscribe((now, before) => now.opened !== before.opened && close()), [close]);

  function tour() {
    close();
    startTour();
  }

  return (
    <Dialog title="Superstructure Designer" width={1180} onClose={close}>
      <div className="gallery">
        <aside className="stack">
          <p className="muted">Draw every way that your plant could be built. The solver finds the best one.</p>
          <Button icon={FolderOpen} onClick={openDesign}>Open a file…</Button>
          <Button icon={Table2} onClick={showTableDialog}>New from a table…</Button>
          <Button icon={Compass} onClick={tour}>Take the tour</Button>
          <EarlierWork />
        </aside>
        <div className="gallery-sections">
          {Object.entries(SECTIONS).map(([section, title]) => <Section key={section} section={section} title={title} />)}
        </div>
      </div>
    </Dialog>
  );
}

export const showGallery = (): unknown => openDialog((close) => <Gallery close={close} />);
