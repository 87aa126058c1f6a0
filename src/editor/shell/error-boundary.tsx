import { Component, type ReactNode } from "react";
import { Button } from "../controls/button.tsx";

interface ErrorBoundaryProps {
  readonly part: string;
  readonly children: ReactNode;
}

/** Keeps a failure, such as a browser without WebGL, to its own part of the page, so that the work can still be saved. */
export class ErrorBoundary extends Component<ErrorBoundaryProps, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <div className="blown" role="alert">
        <p>
          {this.props.part} stopped working. Your work is kept. ({error.message})
        </p>
        <Button label="Try again" onClick={() => this.setState({ error: undefined })} />
      </div>
    );
  }
}
