package org.reweave.media.animation;

/** Turns frames into the bytes of a file, in order. It keeps no frame that it is given. For one thread. */
public interface AnimationEncoder {
    /** The start of a file that has so many frames. Its length does not depend on their number. */
    byte[] header(int frames);

    /** Whether the header has to be written again once the number of frames is known. */
    boolean countsFrames();

    /** The next bytes, which may be those of an earlier frame. */
    byte[] encode(AnimationFrame frame);

    /** The rest of the file. */
    byte[] finish();
}
