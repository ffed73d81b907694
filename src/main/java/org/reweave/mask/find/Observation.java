package org.reweave.mask.find;

import org.reweave.mask.Span;
import org.reweave.mask.overlay.Keyframe;

/**
 * A template in one frame.
 *
 * @param opacity relative to the template's
 */
record Observation(Span time, float x, float y, float score, float opacity, State state) {
    enum State {
        PRESENT,
        ABSENT,
        /** It would not be seen, since it is out of the picture or has the scene's colour. */
        UNKNOWN
    }

    boolean isPresent() {
        return state == State.PRESENT;
    }

    Keyframe key(double withOpacity) {
        return new Keyframe(time.from(), x, y, withOpacity);
    }
}
