package org.reweave.mask.find;

import org.reweave.image.Frame;

/** Is shown each frame in which a template is present, and keeps what it needs. */
interface Sampler {
    void offer(Frame frame, float x, float y, float opacity);
}
