import type { ComponentChildren, JSX } from 'preact';
import { useReading } from '../hooks/use-reading';
import { useStored } from '../state/store';
import { IconButton } from './Icon';
import { Productions } from './Productions';

/** A grammar this large has long names: in a narrow panel the list would show only the start of each. */
const MANY_PRODUCTIONS = 30;
const NARROW_PANEL = 800;

/** A list needs the whole of a narrow panel. */
function useShown(isList = false): [boolean, (shown: boolean) => void] {
  const fits =
    (useReading().productionCount < MANY_PRODUCTIONS && !isList) || window.innerWidth >= NARROW_PANEL;
  return useStored('productions beside tables', fits);
}

export function ProductionsButton({ isList }: { isList?: boolean }): JSX.Element {
  const [shown, setShown] = useShown(isList);
  return (
    <div class="tools end">
      <IconButton
        icon="list-ordered"
        label="Show the productions"
        pressed={shown}
        onClick={() => setShown(!shown)}
      />
    </div>
  );
}

interface Props {
  marked?: readonly number[];
  memory: string;
  isList?: boolean;
  children: ComponentChildren;
}

/** A table or an exercise, with the numbered productions beside it while their button is on. */
export function BesideProductions({ children, isList, ...list }: Props): JSX.Element {
  const [shown] = useShown(isList);
  return (
    <div class="table-and-productions">
      {children}
      {shown && <Productions {...list} />}
    </div>
  );
}
