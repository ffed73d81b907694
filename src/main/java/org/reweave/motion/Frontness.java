package org.reweave.motion;

/** Which layer a picture shows at a place: from -1 where it is surely the back to 1 where it is surely the front. */
@FunctionalInterface
interface Frontness {
    float at(float x, float y);
}
