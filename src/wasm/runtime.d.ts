// The allocator of AssemblyScript's stub runtime, which its own declarations leave out.
declare function __new(bytes: usize, id: u32): usize;
declare function __reset(): void;
