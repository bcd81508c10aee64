/** The folder above as WebAssembly. scripts/wasm.js writes it. */
declare const bytes: BufferSource;
export default bytes;
