interface Host<Request, State> {
  send(request: Request): void;
  /** What the page last saved. It outlasts hiding the tab, and a reload of the window. */
  readonly saved?: State;
  save(state: State): void;
}

// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it types the messages for the caller
export function connect<Request, Message, State>(receive: (message: Message) => void): Host<Request, State> {
  const api = acquireVsCodeApi<State>();
  window.addEventListener('message', ({ data }: MessageEvent<Message>) => receive(data));
  return {
    send: (request) => api.postMessage(request),
    saved: api.getState(),
    save: (state) => void api.setState(state),
  };
}
