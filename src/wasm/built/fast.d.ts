/** The folder above as WebAssembly, in base64. scripts/wasm.js writes it. */
declare const base64: string;
export default base64;
