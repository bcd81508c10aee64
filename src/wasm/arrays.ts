export type Numbers = StaticArray<f64>;
export type Singles = StaticArray<f32>;
export type Indices = StaticArray<i32>;

/** An array that holds whatever was there before. Room that is never written to costs nothing. */
export function room<Item>(length: i32): StaticArray<Item> {
  // A size that wrapped round would be granted, and then overrun.
  if (u32(length) >= u32(2 ** 30) / u32(sizeof<Item>())) unreachable();
  return changetype<StaticArray<Item>>(__new(length * sizeof<Item>(), idof<StaticArray<Item>>()));
}

export function filled<Item>(length: i32, value: Item): StaticArray<Item> {
  return room<Item>(length).fill(value);
}

/** Cuts an array off in place. Its size in bytes is the word before it. */
export function shorten<Item>(array: StaticArray<Item>, length: i32): StaticArray<Item> {
  store<u32>(changetype<usize>(array) - 4, length * sizeof<Item>());
  return array;
}

export function lengthened<Item>(array: StaticArray<Item>, length: i32): StaticArray<Item> {
  const longer = room<Item>(length);
  memory.copy(changetype<usize>(longer), changetype<usize>(array), array.length * sizeof<Item>());
  return longer;
}

/** An array that grows. The host reads the fields by their order. */
export class List<Item> {
  /** Valid below `length`, and replaced when the list grows. */
  data: StaticArray<Item>;
  length: i32 = 0;

  constructor(capacity: i32 = 64) {
    this.data = room<Item>(capacity);
  }

  push(item: Item): void {
    if (this.length === this.data.length) this.data = lengthened(this.data, 2 * this.length + 1);
    this.data[this.length++] = item;
  }

  push3(a: Item, b: Item, c: Item): void {
    this.push(a);
    this.push(b);
    this.push(c);
  }

  append(items: StaticArray<Item>): void {
    const end = this.length + items.length;
    if (end > this.data.length) this.data = lengthened(this.data, max(end, 2 * this.data.length));
    const to = changetype<usize>(this.data) + this.length * sizeof<Item>();
    memory.copy(to, changetype<usize>(items), items.length * sizeof<Item>());
    this.length = end;
  }

  toArray(): StaticArray<Item> {
    return this.data.slice<StaticArray<Item>>(0, this.length);
  }

  /** For a list that is not used again. */
  finish(): StaticArray<Item> {
    return shorten(this.data, this.length);
  }
}
