import { Component, type ReactNode } from 'react';
import { unexpected } from '../model/problem';
import { saveModel } from './files';
import { undo } from './store/document';
import { useRuns } from './store/runs';
import { useWorkspace } from './store/workspace';

/** A fault in drawing the page would otherwise leave it blank, with the model out of reach. */
export class Crash extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: unexpected(error).message };
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    const goOn = (): void => {
      useRuns.setState({ activeId: undefined, besideId: undefined });
      useWorkspace.setState({ showing: 'model' });
      this.setState({ message: undefined });
    };
    return (
      <main className="crash">
        <p role="alert">{this.state.message}. Your model is safe.</p>
        <button onClick={saveModel}>Save the model</button>
        <button onClick={goOn}>Go back to it</button>
        <button onClick={() => [undo(), goOn()]}>Undo the last edit</button>
      </main>
    );
  }
}
