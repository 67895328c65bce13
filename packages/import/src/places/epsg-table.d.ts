/** JSON, packed with Brotli, in base 64. scripts/build-data.js writes the module. */
export const PACKED_TABLE: string;
