import { create } from "zustand";
import { addOverlay, on, toast } from "../../core";
import { Notice, Spinner } from "../../ui";

/** The visitor's place in a class server's line, or 0 when nothing of theirs waits. */
const usePlace = create(() => 0);
on<number>("queue.place", (place) => usePlace.setState(place, true));
on<number>("queue.capped", (seconds) => toast(`Stopped at this class server's limit of ${seconds} s.`, "warning"));

function PlaceInLine() {
  const place = usePlace();
  if (place === 0) return null;
  return (
    <Notice>
      <Spinner label="Waiting" />
      <span>
        The class shares this server's solvers. You are <strong>{place === 1 ? "next" : `number ${place}`} in line</strong>.
      </span>
    </Notice>
  );
}

addOverlay({ area: "banner", component: PlaceInLine });
