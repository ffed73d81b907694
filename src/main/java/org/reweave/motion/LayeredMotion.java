package org.reweave.motion;

/** The flow of each layer from one picture to a neighbouring one. The front has windows only where there is one. */
public record LayeredMotion(FramePairMotion back, FramePairMotion front) {
    LayeredMotion() {
        this(new FramePairMotion(), new FramePairMotion());
    }

    public FramePairMotion of(Layer layer) {
        return layer == Layer.BACK ? back : front;
    }

    /** Whether there is no flow, as across a cut. */
    public boolean isMissing() {
        return back.isMissing();
    }

    void clear() {
        back.clear();
        front.clear();
    }

    /** Becomes the inverse of another, if its back has one. */
    boolean invert(LayeredMotion other) {
        if (!back.invert(other.back)) {
            return false;
        }
        front.invert(other.front);
        return true;
    }
}
