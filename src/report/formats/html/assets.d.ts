// scripts/page-assets.ts builds this module from script/ and style/.
export const script: string;
export const style: string;
