/** CodeMirror stores every line break as one unit, so its offsets differ from those of a text that has CRLF. */
export class Offsets {
  /** Where the text has a carriage return that the editor drops. */
  private readonly dropped: number[];
  private readonly length: number;

  constructor(text: string) {
    this.dropped = Array.from(text.matchAll(/\r\n/g), (match) => match.index);
    this.length = text.length;
  }

  toEditor(offset: number): number {
    const clamped = Math.max(0, Math.min(offset, this.length));
    return clamped - this.dropped.filter((position) => position < clamped).length;
  }

  toText(offset: number): number {
    return offset + this.dropped.filter((position, earlier) => position - earlier < offset).length;
  }
}
