import type { ReactElement } from 'react';
import icon from '../icon.svg';
import './welcome.css';

type WelcomeProps = { folderName: string | undefined } | { onChooseFolder: () => void };

/** Stands in for the results until there is something to search for, or somewhere to search. */
export function Welcome(props: WelcomeProps): ReactElement {
  return (
    <div className="welcome">
      <img src={icon} alt="" width={48} height={48} />
      {'folderName' in props ? (
        <>
          <h1>Search {props.folderName}</h1>
          <p>Results appear as you type. Hidden, ignored and binary files are skipped.</p>
        </>
      ) : (
        <>
          <h1>Search a folder</h1>
          <p>Choose where to look. Results appear as you type.</p>
          <button className="primary" onClick={props.onChooseFolder}>
            Choose a folder…
          </button>
        </>
      )}
    </div>
  );
}
