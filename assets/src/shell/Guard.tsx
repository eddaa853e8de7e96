import { Component } from "react";
import type { ReactNode } from "react";
import { Button, Empty } from "../ui";

/** Keeps a fault in one part of the page from blanking the rest. */
export class Guard extends Component<{ children: ReactNode }, { failed: boolean }> {
  state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  componentDidCatch(error: Error) {
    reportError(error);
  }

  render() {
    if (!this.state.failed) return this.props.children;
    return (
      <Empty title="This part could not be shown. Your design is safe.">
        <Button onClick={() => this.setState({ failed: false })}>Try again</Button>
      </Empty>
    );
  }
}
