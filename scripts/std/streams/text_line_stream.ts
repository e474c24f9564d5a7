/** Stands in for `TextLineStream` of @std/streams, without its `allowCR` option. */
export class TextLineStream extends TransformStream<string, string> {
  constructor() {
    let unfinished = "";
    super({
      transform(text, controller): void {
        const pieces = text.split("\n");
        pieces[0] = unfinished + pieces[0];
        unfinished = pieces.pop()!;
        for (const line of pieces) controller.enqueue(line.replace(/\r$/, ""));
      },
      flush(controller): void {
        if (unfinished !== "") controller.enqueue(unfinished);
      },
    });
  }
}
