// The rasteriser's work for each pixel, in AssemblyScript. `../kernel.ts` says how to call it.
export { cover } from './coverage';
export { setFinish, setNormal } from './lighting';
export { allocate, release, setLevel, setPlace, setSampling } from './maps';
export { paint } from './paint';
export { setLens } from './room';
export { average, begin } from './samples';
export { setColor, setEmissive, setSurface } from './shader';
