// The values of `shared/studio.ts`, which are given to each instance.

/** Directions, of length 1. At the normal that is halfway, the key lamp is mirrored to the camera. */
export declare const keyX: f32, keyY: f32, keyZ: f32;
export declare const fillX: f32, fillY: f32, fillZ: f32;
export declare const halfwayX: f32, halfwayY: f32, halfwayZ: f32;
export declare const keyStrength: f32, fillStrength: f32, sky: f32, ground: f32;

export declare const roomUpX: f32, roomUpY: f32, roomUpZ: f32;
export declare const roomFloor: f32, roomSky: f32, leftward: f32;
export declare const softBox: f32, softBoxEdge: f32, leastBlur: f32;
