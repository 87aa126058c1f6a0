import { Component, type ReactNode } from "react";
import { Button } from "../controls/button.tsx";

interface ErrorBoundaryProps {
  readonly part: string;
  readonly children: ReactNode;
}

/** Confines a failure, such as a browser without WebGL, to one part of the page, so that work can still be saved. */
export class ErrorBoundary extends Component<ErrorBoundaryProps, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <div className="error-fallback" role="alert">
        <p>
          {this.props.part} stopped working. Your work is kept. ({error.message})
        </p>
        <Button label="Try again" onClick={() => this.setState({ error: undefined })} />
      </div>
    );
  }
}
