/** The compiled kernels in base 64. `node make.js kernels` writes the module. */
declare const binary: string;
export default binary;
