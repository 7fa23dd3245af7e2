// Sorts the bytes of a wasm module by what they mean, and back. Like then stands beside like, and packs a tenth smaller.

const MAIN = 0;
const SIZES = 1;
const LOCALS_READ = 2;
const LOCALS_WRITTEN = 3;
const CONSTANTS = 4;
const LOADS = 5;
const STORES = 6;
const BRANCHES = 7;
const ADDRESSES = 8;
const WIDE_CONSTANTS = 9;
const STREAM_COUNT = 10;

/** The length of each stream, and then that of the module, stand in front. */
const HEADER_BYTES = 4 * (STREAM_COUNT + 1);
const I32_CONST = 0x41;
const PREAMBLE_BYTES = 8;
const CODE_SECTION = 10;

/** Carries the module's next byte to or from a stream, and gives it. */
type Move = (stream: number) => number;

/** Both directions take this one walk, so an instruction that it misreads costs size and never a byte. */
function walk(length: number, carry: (stream: number, at: number) => number, isAddress: (at: number) => boolean): void {
  let at = 0;
  const move: Move = (stream) => (at < length ? carry(stream, at++) : 0);
  const moveUpTo = (end: number) => {
    while (at < Math.min(end, length)) move(MAIN);
  };

  moveUpTo(PREAMBLE_BYTES);
  while (at < length) {
    const isCode = move(MAIN) === CODE_SECTION;
    const sectionEnd = moveNumber(move, MAIN) + at;
    for (let bodies = isCode ? moveNumber(move, MAIN) : 0; bodies > 0 && at < length; bodies--) {
      const end = Math.min(moveNumber(move, SIZES) + at, length);
      for (let numbers = 2 * moveNumber(move, MAIN); numbers > 0 && at < end; numbers--) moveNumber(move, MAIN);
      while (at < end) moveInstruction(move, () => isAddress(at));
    }
    moveUpTo(sectionEnd);
  }
}

/** In LEB128. Only a small one comes back exact. */
function moveNumber(move: Move, stream: number): number {
  let value = 0;
  for (let shift = 0; ; shift += 7) {
    const byte = move(stream);
    if (shift < 28) value |= (byte & 0x7f) << shift;
    if (byte < 0x80) return value;
  }
}

function moveInstruction(move: Move, isAddress: () => boolean): void {
  const opcode = move(MAIN);
  const stream = opcode === I32_CONST && isAddress() ? ADDRESSES : operandStream(opcode);
  if (stream === LOADS || stream === STORES) move(MAIN);
  if (stream !== undefined) moveNumber(move, stream);
  // A table of branches, and the two floating-point constants.
  for (let left = opcode === 0x0e ? (moveNumber(move, BRANCHES) % 0x10000) + 1 : 0; left > 0; left--) {
    moveNumber(move, BRANCHES);
  }
  for (let left = opcode === 0x43 ? 4 : opcode === 0x44 ? 8 : 0; left > 0; left--) move(MAIN);
}

function operandStream(opcode: number): number | undefined {
  if (opcode === 0x20) return LOCALS_READ;
  if (opcode === 0x21 || opcode === 0x22) return LOCALS_WRITTEN;
  if (opcode === I32_CONST) return CONSTANTS;
  if (opcode === 0x42) return WIDE_CONSTANTS;
  if (opcode >= 0x28 && opcode <= 0x3e) return opcode < 0x36 ? LOADS : STORES;
  if (opcode === 0x0c || opcode === 0x0d) return BRANCHES;
  // Blocks, calls, globals and the prefix of bulk memory: their operands pack best where they are.
  return [0x02, 0x03, 0x04, 0x10, 0x11, 0x23, 0x24, 0xfc].includes(opcode) ? MAIN : undefined;
}

export function separate(wasm: Uint8Array): Uint8Array {
  const streams = Array.from({ length: STREAM_COUNT }, (): number[] => []);
  const put = (stream: number, byte: number) => {
    streams[stream]?.push(byte);
    return byte;
  };
  // Data lies past the stack, so its addresses take four bytes. A mark after the opcode tells the way back.
  const isAddress = (at: number) => put(MAIN, Number(wasm.subarray(at, at + 3).every((byte) => byte >= 0x80))) === 1;
  walk(wasm.length, (stream, at) => put(stream, wasm[at] ?? 0), isAddress);
  const header = new DataView(new ArrayBuffer(HEADER_BYTES));
  [...streams, wasm].forEach(({ length }, index) => {
    header.setUint32(4 * index, length);
  });
  return Uint8Array.from([...new Uint8Array(header.buffer), ...streams.flat()]);
}

export function interleave(separated: ArrayBuffer): ArrayBuffer {
  const [header, bytes] = [new DataView(separated), new Uint8Array(separated)];
  const cursors = new Uint32Array(STREAM_COUNT);
  for (let stream = 0, start = HEADER_BYTES; stream < STREAM_COUNT; start += header.getUint32(4 * stream++)) {
    cursors[stream] = start;
  }
  const take = (stream: number) => {
    const cursor = cursors[stream] ?? 0;
    cursors[stream] = cursor + 1;
    return bytes[cursor] ?? 0;
  };
  const wasm = new Uint8Array(header.getUint32(4 * STREAM_COUNT));
  const isAddress = () => take(MAIN) === 1;
  walk(wasm.length, (stream, at) => (wasm[at] = take(stream)), isAddress);
  return wasm.buffer;
}
