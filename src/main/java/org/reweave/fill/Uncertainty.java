package org.reweave.fill;

import org.reweave.compute.Resident;
import org.reweave.image.FloatPlane;

/**
 * How sure each pixel of a candidate is.
 *
 * @param total the expected squared error, in levels²
 * @param inherited the part of that which came from the reference frame, and has been faded for already
 * @param fadeIn from 0 to 1. A pixel from the far end of the lookahead comes in by degrees, so that nothing jumps.
 */
record Uncertainty(FloatPlane total, FloatPlane inherited, FloatPlane fadeIn) {
    /** With no size yet. A shader finds the planes in their order. */
    static Resident<Uncertainty> resident() {
        return Resident.ofPlanes(new Uncertainty(new FloatPlane(), new FloatPlane(), new FloatPlane()), own ->
                new FloatPlane[] {own.total, own.inherited, own.fadeIn});
    }

    void set(int pixel, float newTotal, float newInherited, float newFadeIn) {
        total.data()[pixel] = newTotal;
        inherited.data()[pixel] = newInherited;
        fadeIn.data()[pixel] = newFadeIn;
    }
}
